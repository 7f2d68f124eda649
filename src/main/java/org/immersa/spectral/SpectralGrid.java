package org.immersa.spectral;

import java.util.ArrayList;
import java.util.List;
import org.immersa.compute.Vectors;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Source;

/** Where the Fourier-Chebyshev solver puts its nodes for a model, and how long its steps are. */
public final class SpectralGrid {
    /** For the shortest wave. The source filter takes 3 % off such a wave. */
    static final double POINTS_PER_WAVELENGTH = 3.5;

    /** Derivatives along z cost in proportion to the rows, so a taller stratum is cut up. */
    private static final int MOST_ROWS = 96;

    /** Rows of an absorbing layer for each of its cells in finite differences. */
    private static final double LAYER_SHARE = 0.8;

    /** A thinner end layer lets long waves grow. */
    private static final int LEAST_LAYER_ROWS = 16;

    /** The layer that serves both sides, in end layers. Its guard against guided waves echoes if it is narrower. */
    private static final int SIDE_LAYER_WIDTHS = 4;

    /** Undamped cells above and below the model, so that a source on an absorbing edge is not at a grid's end. */
    private static final int MARGIN = 3;

    /** The exponent of the Chebyshev map. A source within MARGIN cells of a grid's end excites the map's error, and needs the larger. */
    private static final double EXPONENT = 9;

    private static final double EXPONENT_BY_A_SOURCE = 14;

    /** The limit of the Runge-Kutta steps is 2.83. */
    private static final double STABLE_TURN = 2.5;

    /** The largest eigenvalue along z, times the narrowest cell over the speed. */
    private static final double END_CELL_RATE = 1;

    /** In radians over the whole record, at 0.6 of the highest frequency. */
    private static final double PHASE_ERROR = 0.005;

    /** Steps beyond the record, for interpolating to its very end. */
    private static final int EXTRA_STEPS = 3;

    /**
     * One Chebyshev grid.
     *
     * @param outward -1 or 1 for the absorbing layer above or below the model, else 0
     */
    record Tier(ChebyshevAxis axis, Stratum stratum, Law law, List<Constants> extremes, int outward) {
        double fastestSpeed() {
            return extremes.stream().mapToDouble(Constants::fastestSpeed).max().orElseThrow();
        }

        /** The derivatives reach far, and so join the stiffest medium to the lightest. */
        double boundingSpeed() {
            double stiffest = extremes.stream()
                    .mapToDouble(medium -> medium.biot().density() * Math.pow(medium.fastestSpeed(), 2))
                    .max()
                    .orElseThrow();
            return Math.sqrt(stiffest
                    / extremes.stream()
                            .mapToDouble(medium -> medium.biot().density())
                            .min()
                            .orElseThrow());
        }
    }

    final Model model;
    final List<Source> sources;
    final FourierAxis across;
    final List<Tier> tiers = new ArrayList<>();

    private final double step;

    /** The grid of a model in which {@link SpectralChecks} finds no error. */
    public SpectralGrid(Model model) {
        this.model = model;
        sources = model.pointSources();
        List<Stratum> strata = Stratum.of(model);
        double spacing = spacing(model, strata);
        int layerRows = Math.max(LEAST_LAYER_ROWS, (int)
                Math.min(MOST_ROWS, LAYER_SHARE * model.edges().cells()));
        across = FourierAxis.across(model.grid().width(), spacing, SIDE_LAYER_WIDTHS * layerRows);
        double layer = ChebyshevAxis.thickness(layerRows, spacing, EXPONENT);
        Stratum first = strata.get(0);
        Stratum last = strata.get(strata.size() - 1);
        double top = model.edges().top().reflects() ? 0 : -MARGIN * spacing;
        double bottom = last.bottom() + (model.edges().bottom().reflects() ? 0 : MARGIN * spacing);
        if (top < 0) {
            add(first, new ChebyshevAxis(top - layer, top, layerRows, EXPONENT), -1);
        }
        for (Stratum stratum : strata) {
            fill(
                    stratum,
                    stratum.equals(first) ? top : stratum.top(),
                    stratum.equals(last) ? bottom : stratum.bottom());
        }
        if (bottom > last.bottom()) {
            add(last, new ChebyshevAxis(bottom, bottom + layer, layerRows, EXPONENT), 1);
        }
        Double chosen = model.spectral().step();
        step = chosen != null ? chosen : Math.min(stableStep(), accurateStep());
    }

    private void fill(Stratum stratum, double top, double bottom) {
        int parts = (int) Math.ceil((bottom - top) / ChebyshevAxis.thickness(MOST_ROWS - 4, spacing(), EXPONENT));
        for (int part = 0; part < parts; part++) {
            double from = top + (bottom - top) * part / parts;
            double to = part + 1 == parts ? bottom : top + (bottom - top) * (part + 1) / parts;
            boolean sourceAtEnd = sources.stream()
                    .mapToDouble(source -> Math.min(source.z() - from, to - source.z()) / spacing())
                    .anyMatch(cells -> cells > -1e-3 && cells < MARGIN - 1e-3);
            double exponent = sourceAtEnd ? EXPONENT_BY_A_SOURCE : EXPONENT;
            add(
                    stratum,
                    new ChebyshevAxis(from, to, ChebyshevAxis.rowsFor(to - from, spacing(), exponent), exponent),
                    0);
        }
    }

    private void add(Stratum stratum, ChebyshevAxis axis, int outward) {
        List<Constants> extremes = stratum.extremes(model);
        tiers.add(new Tier(axis, stratum, Law.of(extremes), extremes, outward));
    }

    static double spacing(Model model, List<Stratum> strata) {
        Double chosen = model.spectral().spacing();
        if (chosen != null) {
            return chosen;
        }
        boolean layered = strata.stream().allMatch(stratum -> stratum.isUniform(model));
        return Math.min(
                shortestWavelength(model, strata) / POINTS_PER_WAVELENGTH,
                layered ? model.grid().width() / 16 : model.grid().spacing());
    }

    static double shortestWavelength(Model model, List<Stratum> strata) {
        return strata.stream()
                        .flatMap(stratum -> stratum.extremes(model).stream())
                        .mapToDouble(Constants::slowestSpeed)
                        .min()
                        .orElseThrow()
                / highestFrequency(model);
    }

    private static double highestFrequency(Model model) {
        return model.sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
    }

    double stableStep(Tier tier) {
        double waves = tier.boundingSpeed()
                * Math.hypot(Math.PI / across.spacing(), END_CELL_RATE / tier.axis.narrowestCell());
        double relaxation =
                tier.extremes.stream().mapToDouble(Constants::relaxation).max().orElseThrow();
        return STABLE_TURN / Math.max(waves, 1.5 * relaxation);
    }

    /** In seconds. */
    public double stableStep() {
        return tiers.stream().mapToDouble(this::stableStep).min().orElseThrow();
    }

    /** A wave that turns by x in a step lags by x^4 / 120 of its phase. */
    private double accurateStep() {
        double rate = 0.6 * 2 * Math.PI * highestFrequency(model);
        return Math.min(
                        0.5,
                        StrictMath.pow(120 * PHASE_ERROR / (rate * model.time().duration()), 0.25))
                / rate;
    }

    /** The tier that holds a depth. An interface belongs to the tier below it. */
    int tierAt(double z) {
        double slack = Stratum.TOUCHING * model.grid().depth();
        int index = 0;
        while (index + 1 < tiers.size() && z > tiers.get(index + 1).axis.top - slack) {
            index++;
        }
        return index;
    }

    /** In Pa s/m: the geometric mean of the least and the greatest. */
    double typicalImpedance() {
        var all = tiers.stream()
                .flatMap(tier -> tier.extremes.stream())
                .mapToDouble(medium -> medium.impedance()[1][1])
                .summaryStatistics();
        return Math.sqrt(all.getMin() * all.getMax());
    }

    /** In metres. */
    public double spacing() {
        return across.spacing();
    }

    /** In seconds. */
    public double step() {
        return step;
    }

    public long steps() {
        return (long) Math.min(1e15, Math.ceil(model.time().duration() / step)) + EXTRA_STEPS;
    }

    /** Absorbing layers included, as in {@link #rows}. */
    public int columns() {
        return across.count();
    }

    public int rows() {
        return tiers.stream().mapToInt(tier -> tier.axis.rows()).sum();
    }

    /** Fields, their derivatives, coefficients, the four states kept for snapshots, and the traces. */
    public long memoryBytes() {
        double perColumn = tiers.stream()
                .mapToDouble(tier -> (tier.axis.rows() + 16.0)
                        * (8 * tier.law.fields().size() + (tier.stratum.isUniform(model) ? 0 : 40)))
                .sum();
        return (long)
                (Double.BYTES * (perColumn * columns() + 9.0 * model.stations().size() * (double) steps()));
    }

    /** On one thread, from typical speeds of the loops. Good to a factor of two. */
    public double seconds() {
        double perColumn = tiers.stream()
                .mapToDouble(tier -> tier.axis.rows()
                        * (tier.axis.rows() + 150.0)
                        * tier.law.differentiated(Operand.Kind.ALONG_Z).size())
                .sum();
        boolean single = model.grid().precision() == Grid.Precision.SINGLE;
        return (1.1e-9 * perColumn / Vectors.lanes(single) + 1e-6 * tiers.size()) * columns() * (double) steps();
    }
}
