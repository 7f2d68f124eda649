package org.immersa.ui.project;

import java.util.List;
import java.util.Map;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Starters;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.immersa.study.advice.GridChoice;

/** Derives a whole model from a size, a material and a frequency. */
record NewModel(
        Equation physics,
        double width,
        double depth,
        String materialName,
        Material material,
        double frequency,
        Surroundings surroundings) {
    /** It has one source and one receiver near the middle, and lasts until a wave has crossed it. */
    Model model() {
        return GridChoice.forDrawing(drawn());
    }

    /** Its spacing is only a stand-in. */
    private Model drawn() {
        if (!(width > 0 && depth > 0 && frequency > 0)) {
            throw new BadInputException("The width, the depth and the frequency must be above 0.");
        }
        Wavelet wavelet = new Wavelet.Ricker(frequency, null);
        double slowest = slowestSpeed(physics, material);
        double spacing = Math.min(slowest / wavelet.highestFrequency(), Math.min(width, depth) / 16) / 7;
        double duration = 3 / frequency + Math.hypot(width, depth) / slowest;
        if (!(spacing > 0 && Double.isFinite(duration))) {
            throw new BadInputException("These sizes lie too far apart to be put on a grid.");
        }
        Grid grid = Schema.create(Grid.class, Map.of("width", width, "depth", depth, "spacing", spacing));
        Model blank = Model.blank(grid, new Time(Units.roundedDown(duration, 2), null), materialName, material);
        return Schema.with(Schema.with(blank, "physics", physics), "edges", surroundings.edges)
                .withSources(List.of(
                        Source.of(Mechanism.monopole(physics), round(0.45 * width), round(0.45 * depth), wavelet)))
                .withReceivers(List.of(new Receiver.Single("r1", round(0.55 * width), round(0.55 * depth))));
    }

    /** The same model with a transducer of so many elements on its top, and no other source or receiver. It lasts for an angled shear beam's echo. */
    Model inspected(int elements) {
        Model plain = drawn();
        Source transducer = Starters.transducer(plain, frequency, elements);
        double slowest = slowestSpeed(physics, material);
        return GridChoice.forDrawing(plain.withGrid(Schema.with(plain.grid(), "precision", Grid.Precision.SINGLE))
                .withTime(new Time(Units.roundedDown(10 / frequency + 3 * depth / slowest, 2), null))
                .withSources(List.of(transducer))
                .withReceivers(List.of()));
    }

    /** Whether waves would travel in a model that is all of one material. A poroelastic one takes a gas as a vacuum. */
    static boolean carriesWaves(Equation physics, Material material) {
        return material.speed(physics) > 0
                && (physics != Equation.POROELASTIC || Phase.onGrid(material, physics, 1) != Phase.VOID);
    }

    static double slowestSpeed(Equation physics, Material material) {
        boolean shears = physics != Equation.ACOUSTIC && physics != Equation.ELECTROMAGNETIC && material.vs() > 0;
        return shears ? material.vs() : material.speed(physics);
    }

    private static double round(double value) {
        return Double.parseDouble(Units.plain(value, 4));
    }
}
