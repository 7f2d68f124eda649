package org.immersa;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;

/**
 * Small seeded scenes in every physics and of every order, on grids from fair to good. They have pulses, bursts and
 * tones; layers, sea floors, hills, bodies, holes and cracks; free edges, loss and refined boxes.
 */
public final class RandomScenes {
    private final SplittableRandom random;
    private final String physics;

    private RandomScenes(long seed) {
        random = new SplittableRandom(seed);
        physics = any(
                "elastic",
                "elastic",
                "elastic",
                "elastic",
                "acoustic",
                "acoustic",
                "sh",
                "electromagnetic",
                "poroelastic");
    }

    public static Model of(long seed) {
        return ModelFile.parse(new RandomScenes(seed).file());
    }

    private String file() {
        boolean solid = physics.endsWith("elastic");
        boolean radar = physics.equals("electromagnetic");
        int order = any(2, 4, 4, 4, 6, 8);
        double vs = radar ? random.nextDouble(1e8, 1.8e8) : random.nextDouble(1500, 3200);
        double vp = solid ? vs * random.nextDouble(1.6, 2.1) : vs;
        double contrast = random.nextDouble(0.55, 1.5);
        boolean floor = solid && chance(0.25);
        boolean free = chance(0.5);
        boolean onSurface = free && solid && !floor && chance(0.5);
        double slowest = Math.min(vs * Math.min(1, contrast), floor ? 1500 : vs);
        slowest = physics.equals("poroelastic") ? Math.min(slowest, 1100) : slowest;
        String wavelet = any("ricker", "ricker", "ricker", "toneBurst", "pulse", "sine");
        double nodes = random.nextDouble(9, 20) * (order == 2 ? 1.8 : order > 4 ? 0.75 : 1);
        double frequency = slowest / (nodes * (wavelet.equals("ricker") ? 1 : 0.7));
        List<String> shapes = new ArrayList<>();
        if (floor) {
            shapes.add(layer(15, 35, "'above': true, 'material': 'water'"));
        }
        boolean hills = !floor && !free && chance(0.3);
        if (hills) {
            shapes.add(text(
                    "{'type': 'layer', 'points': [[0, 2]], 'above': true, 'material': 'void',"
                            + " 'relief': {'type': 'sinusoid', 'wavelength': %f, 'amplitude': %f}}",
                    random.nextDouble(30, 90), random.nextDouble(1.8)));
        }
        if (chance(0.4)) {
            shapes.add(layer(55, 72, "'material': 'other'"));
        }
        boolean refined = chance(0.15);
        if (refined) {
            shapes.add(flaw(random.nextDouble(58, 62), random.nextDouble(43, 47), 3));
        }
        for (int k = refined ? 0 : random.nextInt(3); k > 0; k--) {
            shapes.add(flaw(random.nextDouble(45, 70), random.nextDouble(20, 65), 14));
        }
        List<String> receivers = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            receivers.add(text(
                    "{'name': 'r%d', 'x': %f, 'z': %f}",
                    k, random.nextDouble(85, 115), onSurface && k == 0 ? 0 : random.nextDouble(5, 75)));
        }
        return text(
                """
                {'format': 1, 'physics': '%s', 'background': 'host', 'time': {'duration': %e},
                 'grid': {'width': 120, 'depth': 80, 'spacing': 1, 'order': %d, 'precision': 'single'},
                 'edges': {'top': '%s', 'bottom': '%s'},
                 'materials': {'host': %s, 'other': %s, 'soft': %s, 'void': %s, 'water': {'vp': 1500, 'density': 1000}},
                 'shapes': [%s], 'receivers': [%s], %s
                 'sources': [{'type': '%s', 'x': %f, 'z': %f, 'wavelet': {'type': '%s', 'frequency': %e}}]}""",
                physics,
                (wavelet.equals("ricker") ? 3 : 6) / frequency + random.nextDouble(120, 170) / (floor ? 1500 : vs),
                order,
                free ? "free" : "absorbing",
                free && chance(0.3) ? "free" : "absorbing",
                material(vp, vs, 2500),
                material(vp * contrast, vs * contrast, random.nextDouble(1500, 4000)),
                material(0.5 * vp, 0.5 * vs, 1800),
                radar ? "{'conductivity': 1e6}" : "{'vacuum': true}",
                String.join(",", shapes),
                String.join(",", receivers),
                refined
                        ? "'immersion': {'exterior': 'live', 'refine': " + any(2, 3)
                                + ", 'recording': {'type': 'rectangle', 'left': 53, 'top': 38, 'right': 67, 'bottom': 52}},"
                        : "",
                radar
                        ? "current"
                        : physics.equals("acoustic") || (solid && !onSurface && chance(0.5)) ? "explosion" : "force",
                random.nextDouble(8, 30),
                onSurface ? 0 : random.nextDouble(5, 70),
                wavelet,
                frequency);
    }

    private String material(double vp, double vs, double density) {
        return switch (physics) {
            case "electromagnetic" -> text("{'permittivity': %f}", Math.pow(3e8 / vs, 2));
            case "poroelastic" ->
                text(
                        "{'porous': {'porosity': 0.3, 'grainModulus': 9e10, 'grainDensity': %f, 'frameModulus': %e,"
                                + " 'shearModulus': %e, 'permeability': 1e-10, 'tortuosity': 1.8, 'viscosity': %s}}",
                        density, 0.7 * density * vs * vs, 0.7 * density * vs * vs, any("0", "0.001"));
            default ->
                text(
                        "{'vp': %f, 'vs': %f, 'density': %f%s}",
                        vp, vs, density, chance(0.15) ? ", 'qp': 60, 'qs': 40" : "");
        };
    }

    private String layer(double highest, double lowest, String rest) {
        double left = random.nextDouble(highest, lowest);
        double right = chance(0.5) ? left : random.nextDouble(highest, lowest);
        return text("{'type': 'layer', 'points': [[0, %f], [120, %f]], %s}", left, right, rest);
    }

    private String flaw(double x, double z, double largestRadius) {
        double radius = random.nextDouble(1, largestRadius);
        if (chance(0.2)) {
            double half = random.nextDouble(0.2, 0.7) * radius;
            return text(
                    "{'type': 'rectangle', 'left': %f, 'top': %f, 'right': %f, 'bottom': %f, 'material': '%s'}",
                    x - half, z - radius, x + half, z + radius, filling());
        }
        return chance(0.3)
                ? text(
                        "{'type': 'crack', 'x': %f, 'z': %f, 'length': %f, 'thickness': 0.02, 'angle': %f, 'material': 'void'}",
                        x, z, 2 * radius, random.nextDouble(180))
                : text("{'type': 'circle', 'x': %f, 'z': %f, 'radius': %f, 'material': '%s'}", x, z, radius, filling());
    }

    private String filling() {
        return any("other", "other", "void", "void", "void", physics.equals("elastic") ? any("soft", "water") : "soft");
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values).replace('\'', '"');
    }
}
