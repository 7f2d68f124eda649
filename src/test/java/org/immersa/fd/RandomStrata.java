package org.immersa.fd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.Media;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Model;

/** Small seeded models whose layers, plates, films and slivers run into the absorbing edges, and a measure of what grows in them. */
public final class RandomStrata {
    private static final int SIZE = 24;

    private RandomStrata() {}

    /** The keys of a model, for {@link Media#parse}. */
    public static String keys(long seed, String physics, int order) {
        Random random = new Random(seed);
        int count = random.nextInt(1, 5);
        boolean upright = random.nextInt(4) == 0;
        // Weak contrasts keep their PML, so they need as many trials as strong ones.
        double spread = List.of(1.5, 2.5, 10.0).get(random.nextInt(3));
        String materials = IntStream.range(0, count)
                .mapToObj(k -> "'m" + k + "': {" + material(random, physics, spread, k == 0) + "}")
                .collect(Collectors.joining(", "));
        List<String> shapes = new ArrayList<>();
        for (int k = 1; k < count; k++) {
            double from = random.nextInt(3) == 0 ? random.nextInt(2, 2 * SIZE - 2) / 2.0 : random.nextDouble(1, SIZE);
            double to = from + (random.nextInt(3) == 0 ? random.nextDouble(-12, 12) : 0);
            double thickness = List.of(random.nextDouble(0.1, 2), random.nextDouble(2, 12), 50.0, 50.0)
                    .get(random.nextInt(4));
            double[][] corners = {{-1, from}, {SIZE + 1, to}, {SIZE + 1, to + thickness}, {-1, from + thickness}};
            shapes.add("{'type': 'polygon', 'material': 'm" + k + "', 'points': ["
                    + IntStream.range(0, 4)
                            .mapToObj(n -> "[" + corners[n][upright ? 1 : 0] + ", " + corners[n][upright ? 0 : 1] + "]")
                            .collect(Collectors.joining(", "))
                    + "]}");
        }
        List<String> kinds = List.of("absorbing", "absorbing", "absorbing", "free", "free", "rigid");
        return "'physics': '" + physics + "', 'grid': {'width': " + SIZE + ", 'depth': " + SIZE
                + ", 'spacing': 1, 'order': " + order
                + ", 'precision': 'single'}, 'time': {'duration': 1}, 'edges': {'" + (upright ? "left" : "top") + "': '"
                + kinds.get(random.nextInt(6)) + "', '" + (upright ? "right" : "bottom") + "': '"
                + kinds.get(random.nextInt(6))
                + "'}, 'materials': {" + materials + "}, 'background': 'm0', 'shapes': " + shapes
                + ", 'sources': [{'type': 'dipole', 'x': 9, 'z': 9, 'wavelet': {'type': 'ricker', 'frequency': 100}}]";
    }

    /** The keys of a model whose right edge cuts a disc or a tube. It is tall, which makes the layers' frequency shift small. */
    public static String cutBody(long seed) {
        Random random = new Random(seed);
        double radius = random.nextDouble(5, 15);
        String disc = "{'type': 'circle', 'x': " + (SIZE + random.nextDouble(-4, 4)) + ", 'z': "
                + random.nextDouble(70, 80) + ", 'radius': ";
        return "'grid': {'width': " + SIZE
                + ", 'depth': 150, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 1},"
                + "'edges': {'cells': " + List.of(10, 20, 20, 40).get(random.nextInt(4)) + "}, 'materials': {'host': {"
                + material(random, "elastic", 4, random.nextBoolean())
                + "}, 'wall': {" + material(random, "elastic", 10, true) + "}, 'core': {"
                + material(random, "elastic", 10, false)
                + "}}, 'background': 'host', 'shapes': [" + disc + radius + ", 'material': 'wall'}"
                + (random.nextBoolean()
                        ? ""
                        : ", " + disc + radius * random.nextDouble(0.2, 0.9) + ", 'material': 'core'}")
                + "], 'sources': [{'type': 'dipole', 'x': 9, 'z': 9, 'wavelet': {'type': 'ricker', 'frequency': 100}}]";
    }

    private static String material(Random random, String physics, double spread, boolean solid) {
        if (physics.equals("electromagnetic")) {
            return !solid && random.nextInt(3) == 0
                    ? "'conductivity': 1e6"
                    : "'permittivity': " + Math.pow(spread, 2 * random.nextDouble());
        }
        int kind = random.nextInt(solid ? 3 : 0, 10);
        if (kind < 3) {
            return kind == 0
                    ? "'vacuum': true"
                    : kind == 1 && random.nextBoolean() && !physics.equals("poroelastic")
                            ? "'vp': 343, 'density': 1.2"
                            : "'vp': 1500, 'density': 1000";
        }
        double vs = 3000 / Math.pow(spread, random.nextDouble());
        double density = 2500 * Math.pow(spread, random.nextDouble(-0.2, 0.4));
        if (physics.equals("poroelastic") && kind > 4) {
            double shear = 1500 * vs * vs;
            return "'porous': {'porosity': " + random.nextDouble(0.1, 0.35)
                    + ", 'grainModulus': 5e10, 'grainDensity': 2650, 'frameModulus': "
                    + shear * random.nextDouble(0.8, 2) + ", 'shearModulus': " + shear + ", 'permeability': "
                    + Math.pow(10, random.nextDouble(-13, -7))
                    + ", 'tortuosity': 1.8, 'viscosity': " + (random.nextBoolean() ? 0 : 1e-3) + ", 'sealed': "
                    + random.nextBoolean() + "}";
        }
        double ratio = random.nextDouble(1.5, vs < 1500 ? 5 : 2.3);
        String keys = "'vp': " + ratio * vs + ", 'vs': " + vs + ", 'density': " + density;
        if (kind > 7) {
            // Any c13 that leaves the stiffness positive definite, in units of c33.
            double c11 = Math.pow(random.nextBoolean() ? 1.5 : 4.5, random.nextDouble(-0.4, 1));
            double c55 = 1 / (ratio * ratio);
            double c13 = random.nextDouble(0, 0.95) * Math.sqrt(c11);
            double delta = Math.min(2, ((c13 + c55) * (c13 + c55) - (1 - c55) * (1 - c55)) / (2 * (1 - c55)));
            return keys + ", 'epsilon': " + (c11 - 1) / 2 + ", 'delta': " + delta + ", 'gamma': "
                    + random.nextDouble(-0.3, 1);
        }
        return keys + (kind == 3 ? ", 'qp': 60, 'qs': 40" : "");
    }

    /**
     * Shakes a model at every frequency, all over, and gives the size of the velocities at the end over that after a third of
     * the steps. It is infinite if the run diverges.
     */
    public static double growth(Model model, int steps) {
        Discretisation discretisation = Discretisation.of(model);
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        Box box = medium.patch().box().grown(-1);
        Box near =
                box.intersection(medium.patch().undamped().grown(model.edges().cells()));
        List<Field> velocities = discretisation.equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
        Random random = new Random(1);
        List<Map<Node, Double>> points = new ArrayList<>();
        for (int k = 0; k < 200; k++) {
            Node node = new Node(
                    velocities.get(k % velocities.size()),
                    random.nextInt(near.left(), near.right()),
                    random.nextInt(near.top(), near.bottom()));
            if (medium.response(node) > 0) {
                points.add(Map.of(node, random.nextGaussian() / Math.sqrt(medium.response(node))));
            }
        }
        Solver solver = new Solver(medium, 1, 1);
        // A push and a pull, so that nothing is left drifting.
        solver.drive(
                new Footprints(points),
                (step, values) -> java.util.Arrays.fill(values, step == 0 ? 1 : step == 1 ? -1 : 0));
        double[] energies = new double[6];
        solver.record(new Footprints(points), 7, (step, values) -> {
            for (double value : values) {
                energies[step * 6 / steps] += value * value;
            }
        });
        try {
            solver.advance(steps);
        } catch (DivergenceException e) {
            return Double.POSITIVE_INFINITY;
        }
        // Once the waves have left, only round-off remains, which may wander.
        return Math.sqrt(energies[5] / (energies[1] + 1e-10 * energies[0]));
    }
}
