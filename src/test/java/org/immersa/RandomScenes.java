package org.immersa;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;

/** Small seeded scenes of every order, with layers, bodies, holes and free edges, on grids from fair to good. */
public final class RandomScenes {
    private RandomScenes() {}

    public static Model of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String physics = List.of("elastic", "elastic", "acoustic", "sh").get(random.nextInt(4));
        int order = List.of(2, 4, 4, 4, 6, 8).get(random.nextInt(6));
        double vs = random.nextDouble(1500, 3200);
        double vp = vs * random.nextDouble(1.6, 2.1);
        double contrast = random.nextDouble(0.7, 1.3);
        double slowest = (physics.equals("acoustic") ? vp : vs) * Math.min(1, contrast);
        double frequency = slowest / (random.nextDouble(9, 20) * (order == 2 ? 1.8 : order > 4 ? 0.75 : 1));
        boolean free = random.nextBoolean();
        boolean onSurface = free && physics.equals("elastic") && random.nextBoolean();
        List<String> shapes = new ArrayList<>();
        if (random.nextBoolean()) {
            shapes.add(text(
                    "{'type': 'rectangle', 'left': -50, 'top': %f, 'right': 200, 'bottom': 200, 'material': 'other'}",
                    random.nextDouble(45, 70)));
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            shapes.add(text(
                    "{'type': 'circle', 'x': %f, 'z': %f, 'radius': %f, 'material': '%s'}",
                    random.nextDouble(45, 70),
                    random.nextDouble(20, 65),
                    random.nextDouble(1, 9),
                    random.nextBoolean() ? "other" : "void"));
        }
        List<String> receivers = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            receivers.add(text(
                    "{'name': 'r%d', 'x': %f, 'z': %f}",
                    k, random.nextDouble(85, 115), onSurface && k == 0 ? 0 : random.nextDouble(5, 75)));
        }
        return ModelFile.parse(text(
                        """
                        {'format': 1, 'physics': '%s', 'grid': {'width': 120, 'depth': 80, 'spacing': 1, 'order': %d},
                         'time': {'duration': %f}, 'edges': {'top': '%s'}, 'background': 'host',
                         'materials': {'host': {'vp': %f, 'vs': %f, 'density': 2500},
                                       'other': {'vp': %f, 'vs': %f, 'density': %f}, 'void': {'vacuum': true}},
                         'shapes': [%s], 'receivers': [%s],
                         'sources': [{'type': '%s', 'x': %f, 'z': %f, 'wavelet': {'type': 'ricker', 'frequency': %f}}]}""",
                        physics,
                        order,
                        3 / frequency + random.nextDouble(120, 170) / (physics.equals("acoustic") ? vp : vs),
                        free ? "free" : "absorbing",
                        vp,
                        vs,
                        vp * contrast,
                        vs * contrast,
                        random.nextDouble(1500, 4000),
                        String.join(",", shapes),
                        String.join(",", receivers),
                        physics.equals("acoustic") || (physics.equals("elastic") && !onSurface && random.nextBoolean())
                                ? "explosion"
                                : "force",
                        random.nextDouble(8, 30),
                        onSurface ? 0 : random.nextDouble(5, 70),
                        frequency))
                .withImmersion(null);
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values).replace('\'', '"');
    }
}
