package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.io.Json;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Key;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/** A plane wave meets a level contact head on. Its echo is the wave at the mirror point, times the impedances' coefficient. */
public class PlaneWaveEchoTest {
    /** The file of the window's material library. */
    public record Library(@Key int format, @Key Map<String, Material> materials) {}

    private static final double CELLS_A_WAVELENGTH = 24;

    @Property(seed = "15", tries = 40, shrinking = ShrinkingMode.OFF)
    void anyTwoMaterialsOfTheLibraryReflectAsTheorySaysAtAnyOffsetAndOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, Material> library = Json.read(
                        Library.class,
                        Files.readString(Path.of("src/main/resources/org/immersa/ui/inspector/materials.json")))
                .materials();
        Equation physics = List.of(Equation.ELASTIC, Equation.ELASTIC, Equation.ACOUSTIC, Equation.SH)
                .get(random.nextInt(4));
        // Drawn evenly, few pairs would hold a gas or a void.
        List<String> names = List.copyOf(library.keySet());
        List<String> carriers = names.stream()
                .filter(name -> library.get(name).speed(physics) > 0)
                .toList();
        String upper = physics != Equation.SH && random.nextInt(6) == 0
                ? "air"
                : carriers.get(random.nextInt(carriers.size()));
        String lower = random.nextInt(3) == 0
                ? List.of("air", "vacuum", "water").get(random.nextInt(3))
                : names.get(random.nextInt(names.size()));
        int order = 2 * random.nextInt(1, 5);
        double offset = random.nextInt(5) == 0 ? 0.5 * random.nextInt(2) : random.nextDouble();
        assertThat(error(physics, library.get(upper), library.get(lower), order, offset))
                .as("%s, %s over %s, order %d, %s cells below a row", physics, upper, lower, order, offset)
                .isLessThan(0.02);
    }

    /** As a share of the incident wave. */
    private static double error(Equation physics, Material upper, Material lower, int order, double offset) {
        double speed = upper.speed(physics);
        // So little passes between a gas and anything else that neither needs the other's waves resolved.
        boolean heard = lower.speed(physics) > 0 && lower.density() > 10 && upper.density() > 10;
        double frequency = (heard ? Math.min(speed, lower.speed(physics)) : speed) / CELLS_A_WAVELENGTH;
        double duration = 2.8 / frequency + 22 / speed;
        double contact = 20 + offset;
        // Between mirrors a scalar wave stays plane. A P wave needs ends that are too far away to be heard.
        boolean wide = physics == Equation.ELASTIC && (upper.vs() > 0 || (heard && lower.vs() > 0));
        int width = wide ? 2 * (int) ((heard ? Math.max(speed, lower.vp()) : speed) * (duration - 0.5 / frequency)) : 8;
        String side = physics == Equation.SH ? "free" : "rigid";
        Model open = Media.parse("'physics': '" + Schema.choiceName(physics) + "', 'grid': {'width': " + width
                        + ", 'depth': 40, 'spacing': 1, 'order': " + order + "}, 'time': {'duration': " + duration
                        + "},"
                        + "'edges': {'left': '" + side + "', 'right': '" + side
                        + "'}, 'materials': {}, 'background': 'upper',"
                        + "'sources': [{'type': '" + (physics == Equation.SH ? "force" : "explosion") + "', 'x': "
                        + width / 2 + ", 'z': 6,"
                        + "'spread': {'type': 'planeWave', 'length': " + width
                        + ", 'taper': 0}, 'wavelet': {'type': 'ricker', 'frequency': " + frequency + "}}]")
                .withMaterial("upper", upper)
                .withMaterial("lower", lower)
                .withReceivers(List.of(
                        Scenes.receiver("near", width / 2.0, 13),
                        Scenes.receiver("image", width / 2.0, 2 * contact - 13)));
        Traces direct = Scenes.full(open);
        Traces echo = Scenes.full(open.withShapes(
                        List.of(Shape.of(new Geometry.Layer(List.of(new Point(0, contact))), "lower"))))
                .minus(direct);
        String velocity = physics == Equation.SH ? "vy" : "vz";
        double above = speed * upper.density();
        double below = lower.speed(physics) * lower.density();
        double coefficient = (above - below) / (above + below);
        double[] incident = direct.trace("image", velocity);
        double[] measured = echo.trace("near", velocity);
        return Misfit.of(
                IntStream.range(0, incident.length)
                        .mapToDouble(n -> measured[n] + (1 - coefficient) * incident[n])
                        .toArray(),
                incident);
    }
}
