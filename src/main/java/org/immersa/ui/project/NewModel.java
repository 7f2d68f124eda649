package org.immersa.ui.project;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Starters;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;

/** Derives a whole model from a size, a material and a frequency. */
record NewModel(
        Equation physics,
        double width,
        double depth,
        String materialName,
        Material material,
        double frequency,
        Surroundings surroundings) {
    /** Order 4 needs 5; the rest leaves room for slower bodies. */
    private static final double POINTS_A_SHORTEST_WAVELENGTH = 7;

    private static final double FINEST_SHARE = 0.79;
    private static final int FEWEST_CELLS = 40;

    /** It has one source and one receiver near the middle, and lasts until a wave has crossed it. */
    Model model() {
        if (!(width > 0 && depth > 0 && frequency > 0)) {
            throw new BadInputException("The width, the depth and the frequency must be above 0.");
        }
        Wavelet wavelet = new Wavelet.Ricker(frequency, null);
        double slowest = slowestSpeed(physics, material);
        double spacing = Math.min(
                slowest / wavelet.highestFrequency() / POINTS_A_SHORTEST_WAVELENGTH,
                Math.min(width, depth) / FEWEST_CELLS);
        double duration = 3 / frequency + Math.hypot(width, depth) / slowest;
        if (!(spacing > 0 && Double.isFinite(duration))) {
            throw new BadInputException("These sizes lie too far apart to be put on a grid.");
        }
        Grid grid = Schema.create(Grid.class, Map.of("width", width, "depth", depth, "spacing", fitted(spacing)));
        Model blank = Model.blank(grid, new Time(Units.roundedDown(duration, 2), null), materialName, material);
        return Schema.with(Schema.with(blank, "physics", physics), "edges", surroundings.edges)
                .withSources(List.of(
                        Source.of(Mechanism.monopole(physics), round(0.45 * width), round(0.45 * depth), wavelet)))
                .withReceivers(List.of(new Receiver.Single("r1", round(0.55 * width), round(0.55 * depth))));
    }

    /** The same model with a transducer of so many elements on its top, and no other source or receiver. It lasts for an angled shear beam's echo. */
    Model inspected(int elements) {
        Model plain = model();
        Source transducer = Starters.transducer(plain, frequency, elements);
        double slowest = slowestSpeed(physics, material);
        double spacing = Math.min(
                slowest / transducer.wavelet().highestFrequency() / POINTS_A_SHORTEST_WAVELENGTH,
                Math.min(width, depth) / FEWEST_CELLS);
        return plain.withGrid(Schema.with(
                        Schema.with(plain.grid(), "spacing", onTheWall(spacing)), "precision", Grid.Precision.SINGLE))
                .withTime(new Time(Units.roundedDown(10 / frequency + 3 * depth / slowest, 2), null))
                .withSources(List.of(transducer))
                .withReceivers(List.of());
    }

    /** A spacing at most a limit that puts the back wall on a row of nodes, with three digits if it can. */
    private double onTheWall(double limit) {
        long fewest = (long) Math.ceil(depth / limit);
        return LongStream.range(fewest, fewest + Math.min(1000, fewest / 4 + 1))
                .mapToDouble(cells -> Units.roundedDown(depth / (double) cells * (1 + 1e-12), 3))
                .filter(spacing ->
                        divides(spacing, depth) && (surroundings != Surroundings.BLOCK || divides(spacing, width)))
                .findFirst()
                .orElse(depth / (double) fewest);
    }

    /** A spacing of two digits at most a limit. One that puts the far edges on nodes is worth a finer grid. */
    private double fitted(double limit) {
        double coarsest = Units.roundedDown(limit, 2);
        return DoubleStream.iterate(
                        coarsest,
                        spacing -> spacing >= FINEST_SHARE * limit,
                        spacing -> Units.roundedDown(0.999 * spacing, 2))
                .filter(spacing -> divides(spacing, width) && divides(spacing, depth))
                .findFirst()
                .orElse(coarsest);
    }

    private static boolean divides(double spacing, double length) {
        return Math.abs(Math.IEEEremainder(length, spacing)) < 1e-6 * spacing;
    }

    static double slowestSpeed(Equation physics, Material material) {
        boolean shears = physics != Equation.ACOUSTIC && physics != Equation.ELECTROMAGNETIC && material.vs() > 0;
        return shears ? material.vs() : material.speed(physics);
    }

    private static double round(double value) {
        return Double.parseDouble(Units.plain(value, 4));
    }
}
