package org.immersa.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.model.Edges;

/**
 * The damping in the absorbing layers, in 1/s: that of a perfectly matched layer, and of a sponge within it.
 *
 * <p>Layers and streaks guide some waves whose energy runs against their phase, and a matched layer amplifies those. The
 * sponge and a viscosity along z take that gain away. Both echo, so they keep to where other waves have faded.
 */
final class Damping {
    /** The fastest wave loses this many nepers on its way through the side layer, or into an end layer and back. */
    private static final double NEPERS = 12;

    /** Deep in the side layer the sponge has this share of its damping, against waves that it would slowly amplify. */
    private static final double SIDE_SPONGE = 0.05;

    /**
     * An end layer needs more, for a wave that clings to its outer edge. Its sponge falls off as this power of the depth,
     * since long waves that graze the layer fade slowly in it, and a wider sponge would echo them.
     */
    private static final double END_SPONGE = 0.4;

    private static final int END_POWER = 24;

    /**
     * The left and right edges' media meet in the middle of the side layer, which couples the guided waves of both. The
     * sponge there equals the damping, and falls off as this power of the depth, so that waves fade before they meet it.
     */
    private static final int SEAM_POWER = 16;

    /** The viscosity in the layers, as a share of the damping. Less lets the slow streaks of a fractal sea bed ring; more echoes waves that graze the side. */
    private static final double VISCOSITY = 4;

    /** The sponge's share throughout a "taper" side, which outweighs what any guided wave gains. */
    private static final double TAPER_SPONGE = 0.5;

    private final SpectralGrid grid;
    private final double sidePeak;
    private final double backwardShare;
    private final boolean tapered;

    /** Keeps static fields from drifting in the layers. It lies well below the sources' frequencies. */
    final double shift;

    Damping(SpectralGrid grid) {
        this.grid = grid;
        Edges edges = grid.model.edges();
        tapered = edges.left() == Edges.Kind.TAPER || edges.right() == Edges.Kind.TAPER;
        double fastest = grid.tiers.stream()
                .mapToDouble(SpectralGrid.Tier::fastestSpeed)
                .max()
                .orElseThrow();
        // The mean of a sine's cube is 4 / (3 pi).
        sidePeak = NEPERS * fastest / grid.across.layerWidth() * 3 * Math.PI / 4;
        backwardShare = grid.tiers.stream()
                .flatMap(tier -> tier.extremes().stream())
                .mapToDouble(Constants::backwardShare)
                .max()
                .orElseThrow();
        shift = 0.2
                * Math.PI
                * grid.model.sources().stream()
                        .mapToDouble(source -> source.wavelet().peakFrequency())
                        .min()
                        .orElseThrow();
    }

    double alongX(int column) {
        double depth = grid.across.depth(column);
        return sidePeak * depth * depth * depth;
    }

    double[] alongZ(SpectralGrid.Tier tier) {
        double peak = 1.5 * NEPERS * tier.fastestSpeed() / (tier.axis().bottom - tier.axis().top);
        return IntStream.range(0, tier.axis().rows())
                .mapToDouble(row -> peak * depth(tier, row) * depth(tier, row))
                .toArray();
    }

    double spongeAlongX(int column) {
        double depth = grid.across.depth(column);
        double guard = StrictMath.pow(depth, SEAM_POWER) + (tapered ? TAPER_SPONGE : 0);
        return alongX(column) * (spongeShare(SIDE_SPONGE, depth, 4) + guard);
    }

    /** How fast the shortest wave along z is damped in a varying tier, whose slow streaks trap such waves. */
    double viscosityAlongX(int column) {
        return Math.min(1 / grid.step(), VISCOSITY * alongX(column));
    }

    double[] spongeAlongZ(SpectralGrid.Tier tier) {
        double[] damping = alongZ(tier);
        Arrays.setAll(damping, row -> damping[row] * spongeShare(END_SPONGE, depth(tier, row), END_POWER));
        return damping;
    }

    private double spongeShare(double deepest, double depth, int power) {
        return 1.5 * backwardShare + deepest * StrictMath.pow(depth, power);
    }

    private static double depth(SpectralGrid.Tier tier, int row) {
        ChebyshevAxis axis = tier.axis();
        double down = (axis.position(row) - axis.top) / (axis.bottom - axis.top);
        return tier.outward() == 0 ? 0 : tier.outward() > 0 ? down : 1 - down;
    }
}
