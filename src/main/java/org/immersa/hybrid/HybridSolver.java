package org.immersa.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.compute.Vectors;
import org.immersa.model.Model;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.signal.Traces;
import org.immersa.signal.Wavefield;
import org.jspecify.annotations.Nullable;

/** Runs one SH model. The model must have passed validation and {@link HybridChecks}. */
public final class HybridSolver {
    private static final List<Traces.Component> COMPONENTS = List.of(
            new Traces.Component("vy", "m/s"), new Traces.Component("txy", "Pa"), new Traces.Component("tyz", "Pa"));
    private static final GreenStore STORE = new GreenStore();
    // Rough costs on one core, in seconds.
    private static final double MULTIPLICATION = 2e-9;
    private static final double LOOK_UP = 3e-8;
    private static final double EMITTER = 2e-8;
    private static final double EMITTER_IN_A_BAND = 1e-8;

    private static final int PROBE_BYTES = 80;

    /** A finished run. */
    public static final class Waves {
        private final Traces traces;
        private final @Nullable Movie movie;

        private Waves(Traces traces, @Nullable Movie movie) {
            this.traces = traces;
            this.movie = movie;
        }

        public Traces traces() {
            return traces;
        }

        /** The waves at a frame's time, in a run that was asked for frames. */
        public Wavefield at(double time) {
            List<String> names = COMPONENTS.stream().map(Traces.Component::name).toList();
            return (component, xs, zs) -> Objects.requireNonNull(movie).sample(names.indexOf(component), time, xs, zs);
        }
    }

    private final Model model;
    private final Interior interior;
    private final List<Source> forces;
    private final Synthesis synthesis;

    public HybridSolver(Model model) {
        this.model = model;
        interior = Interior.of(model);
        forces = model.pointSources().stream()
                .flatMap(source -> LineForces.of(source, model.grid().spacing()).stream())
                .toList();
        synthesis = new Synthesis(
                model.time().duration(),
                model.sources().stream().map(Source::wavelet).toList());
    }

    /** Unknowns at each frequency. */
    public int nodes() {
        return interior.mesh().nodes() + contour().nodes().size() - contour().solidNodes();
    }

    /** For the user. */
    public String layout() {
        return interior.mesh().elements().size() + " elements, "
                + contour().nodes().size() + " nodes on the contour, " + synthesis.count() + " frequencies";
    }

    /** A guess at one thread's time, without frames. */
    public double seconds() {
        double rim = contour().nodes().size();
        double observers = rim + model.stations().size();
        return synthesis.count()
                * (MULTIPLICATION * (interior.work() + 2 * rim * rim * rim)
                        + LOOK_UP * observers * (3 * rim + forces.size()));
    }

    /** A guess at what frames add to that. */
    public double frameSeconds() {
        double emitters =
                (contour().halfSpace() ? 2 : 1) * (3.0 * contour().segments().size() + forces.size());
        return Movie.fieldPoints(model, contour(), forces, synthesis)
                * emitters
                * (EMITTER + EMITTER_IN_A_BAND * synthesis.count() / Vectors.lanes(true));
    }

    /** A guess at one thread's need, without frames. */
    public long bytes() {
        long rim = contour().nodes().size();
        return 160 * rim * rim
                + 3000L * interior.mesh().nodes()
                + 100L
                        * synthesis.count()
                        * (forces.size() + 4L * model.stations().size());
    }

    /** A guess at what frames add to that: the spectrum at each of their points. */
    public long frameBytes() {
        return (long) (Movie.fieldPoints(model, contour(), forces, synthesis)
                * (2.0 * Motion.PARTS * Float.BYTES * synthesis.count() + PROBE_BYTES));
    }

    public Waves run(boolean withFrames, int threads, Monitor monitor) {
        double spacing = model.grid().spacing();
        List<Station> stations = model.stations();
        List<FieldPoint> receivers = stations.stream()
                .map(station -> FieldPoint.at(station.position(), interior, spacing))
                .toList();
        LineForces sources = new LineForces(forces, interior, synthesis, spacing, monitor);
        Movie movie = withFrames ? new Movie(model, interior, sources, forces, synthesis, monitor) : null;
        GreenStore.Shelf shelf = STORE.shelfFor(interior, synthesis);
        Complex[][][] spectra = new Complex[synthesis.count()][receivers.size()][];
        String phase = shelf.isEmpty() ? "Solving frequencies" : "Solving frequencies with stored Green matrices";
        monitor.forEach(phase, synthesis.count(), threads, k -> {
            Complex omega = synthesis.omega(k);
            GreenFunction green = Harmonic.green(interior.background(), omega);
            GreenMatrices matrices = shelf.matrices(k, green);
            monitor.checkpoint();
            Harmonic field =
                    new Harmonic(interior, omega, green, shelf.collocation, matrices, sources.at(k, omega, green));
            Arrays.setAll(
                    spectra[k], station -> field.at(receivers.get(station)).toArray(Complex[]::new));
            if (movie != null) {
                movie.record(k, field, green, monitor);
            }
        });
        if (movie != null) {
            movie.radiate(threads, monitor);
        }
        double[][][] data = new double[stations.size()][COMPONENTS.size()][];
        Parallel.forEach(
                data.length,
                threads,
                station -> Arrays.setAll(data[station], c -> synthesis.series(k -> spectra[k][station][c])));
        List<Traces.Station> places = stations.stream().map(Station::traced).toList();
        return new Waves(new Traces(synthesis.interval(), synthesis.length(), places, COMPONENTS, data), movie);
    }

    private Contour contour() {
        return interior.mesh().contour();
    }
}
