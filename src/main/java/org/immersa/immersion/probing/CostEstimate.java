package org.immersa.immersion.probing;

import java.util.stream.IntStream;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.Workload;
import org.immersa.immersion.ring.Ring;
import org.immersa.signal.PartitionedKernel;

/**
 * The size of a compressed library with some fit, and the work to build and to run it.
 *
 * @param receiverRank the size of the {@link ReceiverBasis}
 */
public record CostEstimate(LibraryPlan plan, Fit fit, int receiverRank) {
    /** The number of stored basis vectors, over the number in use. */
    private static final double RESERVE = 1.25;

    /** The same for a library with no probes, and so many reciprocal runs. */
    public record WithoutProbes(LibraryPlan plan, int receivers) {
        /** The full runs that measure it, beyond those of its survey: the trial, and that of the neglected echo. */
        public static final int TRIAL_RUNS = 2;

        /** A reciprocal run holds the ring's field, and a reference run holds it twice. */
        public long diskBytes() {
            return (receivers + 2L) * plan.lags * plan.ring.size() * plan.bytesPerValue();
        }

        public long memoryBytes() {
            return 3L * plan.lags * plan.ring.size() * Double.BYTES + kernelBytes();
        }

        public Workload run() {
            Ring ring = plan.ring;
            return new Workload(
                    (double) plan.steps * ((double) ring.layout.nodes() + 2.0 * ring.size()),
                    2.0 * plan.lags * rank() * ring.size(),
                    (double) kernelBytes());
        }

        /** A guess at the size of the receivers' joint basis. */
        private int rank() {
            return Math.min(plan.likelyRank(), 60 * receivers);
        }

        private long kernelBytes() {
            return ReceiverKernel.bytes(rank(), receivers, plan.lags, plan.bytesPerValue());
        }
    }

    /**
     * A guess before any run is made. The factors were fitted to plates, to Marmousi-II and to scatterers in rock,
     * with surfaces of 24 to 80 cells. An exterior that returns next to nothing gets a far smaller library.
     */
    public static CostEstimate guessed(LibraryPlan plan) {
        Ring ring = plan.ring;

        // Each halving of the error takes about as many more probes, and as many more vectors.
        double halvings = -Math.log(plan.targetError(plan.firstLevel()) / 4e-3) / Math.log(2);
        int rank = (int) Math.min(ring.size(), plan.likelyRank() * (1 + 0.12 * halvings));
        int echoRank = (int) (rank * (0.64 + 0.02 * halvings));
        int firstReceiverLag = IntStream.range(0, plan.channels.size())
                .map(plan::silentSamples)
                .min()
                .orElse(0);
        return new CostEstimate(
                plan,
                new Fit(
                        plan.firstLevel(),
                        (int) (plan.likelyProbes() * (1 + 0.05 * halvings)),
                        plan.channels.size() > 0 ? rank : echoRank,
                        echoRank,
                        // Anything in the local layers echoes at once. Otherwise the first echo is likely to come late.
                        plan.contours().stream().anyMatch(Contour::isTapered) ? 0 : plan.lags / 8,
                        Math.min(firstReceiverLag, plan.lags / 2)),
                distinctChannels(plan));
    }

    /** Counts the outside channels. Channels of one field that lie within half of the shortest wavelength of each other count as one. */
    private static int distinctChannels(LibraryPlan plan) {
        Discretisation discretisation = plan.ring.layout.discretisation();
        double slowest = plan.ring.background.materialsInUse().stream()
                .mapToDouble(discretisation::slowestSpeed)
                .min()
                .orElseThrow();
        double cells = slowest
                * discretisation.step()
                / discretisation.grid().spacing()
                / plan.spectrum.band().topFrequency()
                / 2;
        return (int) plan.channels.footprints.channels().stream()
                .map(channel -> channel.keySet().iterator().next())
                .map(node -> new Node(
                        node.field(), (int) (node.i() / Math.max(1, cells)), (int) (node.j() / Math.max(1, cells))))
                .distinct()
                .count();
    }

    public Library.Cost cost() {
        double side = fit.echoRank();
        double kernels = side * (side + 1) / 2 * (plan.lags - fit.firstLag())
                + (double) fit.rank() * receiverRank * plan.receiverLags(fit.firstReceiverLag());
        // About half of a probe's series are faint, and take one byte for each value.
        double probes = fit.probes() * responseSeries() * plan.probeSamples() * (1 + 1.0 / plan.bytesPerValue()) / 2;
        double referenceRun = 2.0 * plan.lags * plan.ring.size();
        double plain = RESERVE * fit.rank() * plan.ring.size() + (double) plan.channels.size() * plan.steps;
        return new Library.Cost(
                (long) ((kernels + probes + referenceRun) * plan.bytesPerValue() + plain * real()),
                (long) (echoBytes() + receiverBytes() + basisBytes() + 3 * referenceRun * Double.BYTES),
                PilotRuns.runs(plan) + fit.probes() + 3,
                plan.ring.layout.nodes());
    }

    public long scratchBytes() {
        double side = fit.echoRank();
        double perBin = (double) (fit.probes() + fit.rank()) * plan.signatureChannels()
                + fit.probes() * responseSeries()
                + side * side / 2
                + (double) fit.rank() * receiverRank;
        return (long) (2 * perBin * plan.fourier().bins() * real());
    }

    public Workload build() {
        Ring ring = plan.ring;
        double probeSteps = (double) plan.probeSamples() * ring.interpolator.factor();
        double runs = PilotRuns.runs(plan) + fit.probes();
        double whole = (double) ring.layout.discretisation().whole().box().size();
        double signatures = plan.contours().stream()
                .mapToDouble(contour -> (double) contour.nodes() * contour.likelySteps(probeSteps))
                .sum();
        double size = fit.probes() + fit.rank();
        double reserve = RESERVE * fit.rank();
        return new Workload(
                runs * probeSteps * (whole * steppedShare((int) probeSteps) + 2.0 * (double) ring.layout.nodes())
                        + 5 * whole * plan.steps
                        + size * signatures,
                // The SVD's plain loops are some fifty times slower than the products.
                8.0 * plan.fourier().bins() * fit.probes() * size * (2 * plan.signatureChannels() + receiverRank + size)
                        + 400 * reserve * reserve * reserve,
                60.0 * (double) scratchBytes());
    }

    /**
     * The mean share of the whole grid that a probe steps: the nodes that its wave has reached, and from which it can
     * still reach the ring or a receiver in time.
     */
    private double steppedShare(int steps) {
        Ring ring = plan.ring;
        Box whole = ring.layout.discretisation().whole().box();
        Box from = Box.around(ring.nodes);
        Footprints receivers = plan.channels.footprints;
        Box to = receivers.touchesAnything() ? from.union(Box.around(receivers.nodes())) : from;
        int looks = 20;
        return IntStream.range(0, looks)
                .map(k -> (int) ((k + 0.5) * steps / looks))
                .mapToDouble(step -> (double) from.grown((int) (ring.cellsAStep * step))
                                .intersection(to.grown((int) (ring.cellsAStep * (steps - step))))
                                .intersection(whole)
                                .size()
                        / (double) whole.size())
                .average()
                .orElseThrow();
    }

    public Workload run() {
        Ring ring = plan.ring;
        // A kernel is read about once for each of its first lags that fits in the record, but a long wait is cut into
        // stretches that are each read four or five times. With an early echo the basis is read at every sample.
        boolean early = fit.firstLag() < 8;
        double reads = Math.min(10, (double) plan.lags / Math.max(1, Math.min(fit.firstLag(), 64)));
        return new Workload(
                (double) plan.steps * ((double) ring.layout.nodes() + 2.0 * ring.size()),
                2.0 * plan.lags * (fit.rank() + fit.echoRank()) * ring.size(),
                reads * echoBytes() + receiverBytes() + (early ? 0.2 * plan.lags * basisBytes() : 0));
    }

    private double responseSeries() {
        return (plan.spectrum.remote() ? fit.rank() : RESERVE * fit.echoRank()) + (double) plan.channels.size();
    }

    private double echoBytes() {
        PartitionedKernel.Size size = plan.kernelSize(fit.echoRank(), fit.firstLag());
        return (double) size.bytes(plan.ring.form());
    }

    private double receiverBytes() {
        return (double) ReceiverKernel.bytes(
                fit.rank(), receiverRank, plan.receiverLags(fit.firstReceiverLag()), plan.bytesPerValue());
    }

    private double basisBytes() {
        return (double) (fit.rank() + fit.echoRank()) * plan.ring.size() * real();
    }

    private int real() {
        return RealArray.bytes(plan.ring.single());
    }
}
