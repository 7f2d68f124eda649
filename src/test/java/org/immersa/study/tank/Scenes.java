package org.immersa.study.tank;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.immersa.Media;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.snapshot.Energy;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.jspecify.annotations.Nullable;

/** Small tanks of every physics, with a table of materials that differ as much as they can, and a seeded hand that edits them. */
final class Scenes {
    private static final String ROCK = "'vp': 3000, 'vs': 1700, 'density': 2400";
    private static final String WATER = "'vp': 1500, 'vs': 0, 'density': 1000";
    private static final String MECHANICAL = "'void': {'vacuum': true}, 'water': {" + WATER + "}, 'rock': {" + ROCK
            + "}, 'fast': {'vp': 12000, 'vs': 7000, 'density': 3000}, 'dense': {'vp': 2000, 'vs': 1000, 'density': 200000}";
    private static final String AIR_AND_TAR =
            ", 'air': {'vp': 340, 'vs': 0, 'density': 1.2}, 'tar': {'vp': 2200, 'vs': 900, 'density': 1500, 'qp': 5, 'qs': 4}";
    private static final String BEADS =
            "{'porous': {'porosity': 0.38, 'grainModulus': 4.99e10, 'grainDensity': 2480, 'frameModulus': 6.1e9, 'shearModulus': 3.4e9,"
                    + " 'permeability': 1e-9, 'tortuosity': 1.79, 'sealed': %s}}";

    static final List<String> KINDS = List.of("acoustic", "solid", "liquid", "sh", "radar", "porous");

    private Scenes() {}

    /** It is 48 m square, with a steady source and an S_rec in its middle. */
    static Model of(String kind, String edges) {
        String start =
                switch (kind) {
                    case "acoustic" ->
                        "'physics': 'acoustic', 'background': 'water', 'materials': {" + MECHANICAL + AIR_AND_TAR;
                    case "solid" -> "'background': 'rock', 'materials': {" + MECHANICAL + AIR_AND_TAR;
                    case "liquid" -> "'background': 'water', 'materials': {" + MECHANICAL + AIR_AND_TAR;
                    case "sh" -> "'physics': 'sh', 'background': 'rock', 'materials': {" + MECHANICAL + AIR_AND_TAR;
                    case "radar" ->
                        "'physics': 'electromagnetic', 'background': 'soil', 'materials': {'soil': {'permittivity': 9}, 'air': {'permittivity': 1},"
                                + " 'metal': {'conductivity': 1e6}, 'brine': {'permittivity': 80, 'conductivity': 0.01}, 'ferrite': {'permeability': 50}";
                    default ->
                        "'physics': 'poroelastic', 'background': 'open', 'materials': {" + MECHANICAL + ", 'open': "
                                + BEADS.formatted(false) + ", 'sealed': " + BEADS.formatted(true);
                };
        double frequency = kind.equals("radar") ? 8e6 : 140;
        return Media.parse(
                start + "}, 'grid': {'width': 48, 'depth': 48, 'spacing': 1}, 'time': {'duration': " + 10 / frequency
                        + "},"
                        + " 'edges': {'top': 'E', 'bottom': 'E', 'left': 'E', 'right': 'E', 'cells': 10},"
                                .replace("E", edges)
                        + " 'sources': [{'type': 'dipole', 'x': 8.3, 'z': 20.4, 'direction': [2, 1], 'wavelet': {'type': 'sine', 'frequency': "
                        + frequency + "}}],"
                        + " 'receivers': [{'name': 'out', 'x': 40, 'z': 30}, {'name': 'in', 'x': 25, 'z': 23}],"
                        + " 'immersion': {'recording': {'type': 'rectangle', 'left': 13, 'top': 13, 'right': 35, 'bottom': 35}}");
    }

    /** Mostly drags a body by up to two cells; else throws, draws, deletes or restacks one, or changes what it is made of. */
    static Model edited(Model model, SplittableRandom random) {
        List<Shape> shapes = new ArrayList<>(model.shapes());
        List<String> names = List.copyOf(model.materials().keySet());
        String material = names.get(random.nextInt(names.size()));
        int dice = random.nextInt(20);
        if (shapes.size() < 2 || (dice == 0 && shapes.size() < 5)) {
            shapes.add(Shape.of(body(random), material));
            return model.withShapes(shapes);
        }
        int index = random.nextInt(shapes.size());
        Shape shape = shapes.get(index);
        switch (dice) {
            case 1 -> shapes.remove(index);
            case 2, 3 -> shapes.set(index, Shape.of(body(random), shape.material()));
            case 4, 5 -> shapes.set(index, Shape.of(shape.geometry(), material));
            case 6 -> shapes.add(shapes.remove(index));
            default ->
                shapes.set(
                        index,
                        shape.withGeometry(
                                shape.geometry().translated(random.nextDouble(-2, 2), random.nextDouble(-2, 2))));
        }
        return model.withShapes(shapes);
    }

    private static Geometry body(SplittableRandom random) {
        double x = random.nextDouble(2, 46);
        double z = random.nextDouble(2, 46);
        double size = random.nextDouble(1, 8);
        return switch (random.nextInt(3)) {
            case 0 -> new Geometry.Circle(x, z, size);
            case 1 -> new Geometry.Rectangle(x - size, z - 2, x + size, z + 2, random.nextDouble(180));
            default -> new Geometry.Rectangle(x - 2 * size, z - 0.2, x + 2 * size, z + 0.2, random.nextDouble(180));
        };
    }

    static TankSetup setup(Model model, @Nullable TankSetup earlier) {
        return new TankSetup(model, "p", null, earlier, () -> {});
    }

    static int steps(TankSetup setup, double periods) {
        return (int) Math.ceil(periods / setup.frequency() / setup.step());
    }

    /** In the full model, without its absorbing layers. */
    static double energy(Tank.Instant instant) {
        Medium medium = instant.setup().full;
        return Energy.of(
                Objects.requireNonNull(instant.frame().full()),
                medium,
                medium.patch().undamped(),
                node -> true);
    }
}
