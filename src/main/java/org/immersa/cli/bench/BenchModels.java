package org.immersa.cli.bench;

import java.util.ArrayList;
import java.util.List;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.ModelFile;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Scan;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Transducer;
import org.immersa.model.Wavelet;

/** The models that benchmarks time. */
final class BenchModels {
    private static final double SPACING = 0.016;
    private static final int SURFACE_CELLS = 24;

    private BenchModels() {}

    /** A job of the size that an ultrasonic tester brings: a surface six S wavelengths wide, watched from outside. */
    static Model plate() {
        Model model = Model.blank(
                        new Grid(0.1, 0.04, 1e-4, 4, Grid.Precision.SINGLE),
                        new Time(2.2e-5, null),
                        "aluminium",
                        Material.elastic(6320, 3130, 2700))
                .withMaterial("void", Material.VACUUM)
                .withShapes(List.of(Shape.of(new Geometry.Crack(0.0565, 0.021, 0.003, 3e-4, 70), "void")))
                .withSources(List.of(Source.of(
                        new Mechanism.Force(new Point(0, 1)), 0.0497, 0, new Wavelet.ToneBurst(2.25e6, 3, 0))))
                .withReceivers(List.of(new Receiver.Line("element", new Point(0.0407, 0), new Point(0.0593, 0), 32)))
                .withImmersion(Immersion.around(new Geometry.Rectangle(0.0525, 0.017, 0.0605, 0.025, 0)));
        model = Schema.with(
                model,
                "edges",
                Schema.with(Schema.with(model.edges(), "top", Edges.Kind.FREE), "bottom", Edges.Kind.FREE));
        model = Schema.with(model, "output", Schema.with(Output.PLAIN, "interval", 4e-8));
        return Schema.with(compressed(model), "title", "A notch in a 40 mm aluminium plate, under a 32-element array");
    }

    /** A model whose library is built at once, and refined if a run needs it. */
    static Model compressed(Model model) {
        return model.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED);
    }

    /** A weld inspector's job: a crack in the back wall, under an angled shear probe that sends and receives. */
    static Model rootCrack() {
        return ModelFile.parse("""
                { "format": 1, "title": "A root crack in a 25 mm steel wall, under a 45 degree shear probe",
                  "grid": { "width": 0.06, "depth": 0.025, "spacing": 1e-4, "precision": "single" },
                  "time": { "duration": 2.95e-5 }, "edges": { "top": "free", "bottom": "free" },
                  "materials": { "steel": { "vp": 5900, "vs": 3200, "density": 7850 }, "void": { "vacuum": true } },
                  "background": "steel",
                  "shapes": [{ "type": "crack", "x": 0.04, "z": 0.025, "length": 0.002, "thickness": 5e-6, "angle": 90, "material": "void" }],
                  "sources": [{ "type": "force", "x": 0.015, "z": 0, "wavelet": { "type": "pulse", "frequency": 2.25e6 },
                    "spread": { "type": "transducer", "width": 0.012, "wave": "shear", "angle": 45, "apodisation": "tukey" } }],
                  "output": { "interval": 2e-8 },
                  "immersion": { "recording": { "type": "rectangle", "left": 0.038, "top": 0.021, "right": 0.042, "bottom": 0.025 },
                    "tolerance": 0.003 } }
                """);
    }

    static Model tightCrack() {
        Model model = Model.blank(
                        new Grid(0.04, 0.025, 5e-5, 4, Grid.Precision.SINGLE),
                        new Time(8e-6, null),
                        "steel",
                        Material.elastic(5900, 3200, 7850))
                .withMaterial("void", Material.VACUUM)
                .withShapes(List.of(Shape.of(new Geometry.Crack(0.02001, 0.01502, 4e-4, 2e-6, 70), "void")))
                .withSources(
                        List.of(Source.of(new Mechanism.Explosion(), 0.008, 0.002, new Wavelet.Pulse(5e6, 0.6, 6e-7))))
                .withReceivers(List.of(
                        new Receiver.Single("r1", 0.009, 0.002),
                        new Receiver.Single("r2", 0.02, 0.002),
                        new Receiver.Single("r3", 0.032, 0.002),
                        new Receiver.Single("r4", 0.032, 0.023)))
                .withImmersion(Immersion.around(new Geometry.Rectangle(0.0196, 0.0146, 0.0204, 0.0154, 0)))
                .withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        model = Schema.with(
                model, "output", Schema.with(Schema.with(Output.PLAIN, "interval", 1e-8), "components", List.of("p")));
        return Schema.with(model, "title", "A tight crack of 0.4 mm in steel, at 5 MHz");
    }

    /**
     * A square of nodes with twelve dense bodies round a small target: the rock of Li et al. (2022) at 20 points per
     * peak S wavelength, order 4 and the automatic step.
     */
    static Model scatterers(int nodes, int steps, Grid.Precision precision) {
        double size = (nodes - 1) * SPACING;
        double middle = Math.floorDiv(nodes, 2) * SPACING;
        Model model = Model.blank(
                        new Grid(size, size, SPACING, 4, precision),
                        new Time(1, null),
                        "rock",
                        Material.elastic(5450, 3200, 2000))
                .withMaterial("dense", Material.elastic(5450, 3200, 12000));
        List<Shape> shapes =
                new ArrayList<>(List.of(Shape.of(new Geometry.Circle(middle + 0.06, middle, 0.05), "dense")));
        for (int k = 0; k < 12; k++) {
            // A spiral from a fifth of the model's size out to its rim.
            double distance = size * (0.2 + 0.02 * k) + 0.15;
            shapes.add(Shape.of(
                    new Geometry.Circle(
                            middle + distance * Math.cos(2.4 * k),
                            middle + distance * Math.sin(2.4 * k),
                            0.08 + 0.02 * (k % 3)),
                    "dense"));
        }
        double half = SURFACE_CELLS / 2.0 * SPACING;
        return model.withShapes(shapes)
                .withTime(new Time(steps * Discretisation.of(model).step(), null))
                .withSources(List.of(Source.of(
                        new Mechanism.Explosion(), middle - 0.09, middle - 0.08, new Wavelet.Ricker(1e4, null))))
                .withReceivers(List.of(new Receiver.Single("near", middle + 0.09, middle + 0.11)))
                .withImmersion(Immersion.around(
                        new Geometry.Rectangle(middle - half, middle - half, middle + half, middle + half, 0)))
                .withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED);
    }

    /** The target moved and resized, differently for each number. */
    static Model variant(Model model, int number) {
        Geometry.Circle target = (Geometry.Circle) model.shapes().get(0).geometry();
        return model.withShape(
                0,
                model.shapes()
                        .get(0)
                        .withGeometry(new Geometry.Circle(
                                target.x() + 0.04 * Math.sin(number),
                                target.z() + 0.06 * Math.cos(1.7 * number),
                                target.radius() + 0.02 * Math.sin(2.3 * number))));
    }

    /** The plate with its line of receivers made an array, whose 32 elements fire in turn. */
    static Model plateMatrix() {
        Model plate = plate();
        Transducer array = Schema.with(Schema.with(Transducer.of(5e-4), "count", 32), "pitch", 6e-4);
        Source source = Schema.with(Schema.with(plate.sources().get(0), "x", 0.05), "spread", array);
        return Schema.with(
                plate.withSources(List.of(source)).withReceivers(List.of()),
                "shots",
                Shots.of(new Scan.FullMatrix(), 1));
    }
}
