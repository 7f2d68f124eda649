package org.immersa.study.lesson;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.immersion.surface.SurfaceNodes;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.study.run.Scattering;
import org.immersa.study.teaching.UnstableRun;
import org.jspecify.annotations.Nullable;

/** A number read from a finished run. Each throws {@link BadInputException} if the run lacks what it needs. */
public sealed interface Measure {
    double of(Evidence evidence);

    /** This measure divided by another, if there is one. */
    default double over(@Nullable Measure divisor, Evidence evidence) {
        return of(evidence) / (divisor == null ? 1 : divisor.of(evidence));
    }

    /** Empty for a count or a ratio, and where it depends on the component. */
    default String unit() {
        return this instanceof Arrival
                ? "s"
                : this instanceof Scattered ? "dB" : this instanceof LibraryBytes ? "B" : "";
    }

    /** A value as the reader should see it. */
    default String words(double value) {
        return Units.plain(value, 3);
    }

    static String share(double value) {
        return value >= 1e-3 && value < 10 ? Units.percent(value) + "" : Units.plain(value, 2);
    }

    /** The full run, the one beside it, or the second minus the first. */
    enum Which {
        FIRST,
        SECOND,
        DIFFERENCE
    }

    /** A stretch of the record. */
    record Span(
            @Key(unit = "s", absent = "0") double from,
            @Key(unit = "s") @Nullable Double to) {
        boolean holds(double time) {
            return time >= from && (to == null || time <= to);
        }

        /** A trace that is zero outside it. */
        double[] cut(Traces traces, int station, int component) {
            return IntStream.range(0, traces.samples())
                    .mapToDouble(n -> holds(n * traces.interval()) ? traces.value(station, component, n) : 0)
                    .toArray();
        }

        Traces cut(Traces traces) {
            double[][][] data =
                    new double[traces.stations().size()][traces.components().size()][];
            for (int k = 0; k < data.length; k++) {
                int station = k;
                Arrays.setAll(data[k], component -> cut(traces, station, component));
            }
            return new Traces(traces.interval(), traces.samples(), traces.stations(), traces.components(), data);
        }
    }

    /** A stretch of one trace. */
    record Pick(
            @Key(absent = "first") Which run,
            @Key String receiver,
            @Key(absent = "p") String component,
            @Key(inline = true) Span span) {
        double[] sizes(Evidence evidence) {
            Traces traces = evidence.traces(run);
            int column = traces.components().stream()
                    .map(Traces.Component::name)
                    .toList()
                    .indexOf(component);
            if (column < 0) {
                throw new BadInputException("the receivers do not record \"" + component + "\"");
            }
            return Arrays.stream(span.cut(traces, station(traces, receiver), column))
                    .map(Math::abs)
                    .toArray();
        }
    }

    private static int station(Traces traces, String name) {
        int station =
                traces.stations().stream().map(Traces.Station::name).toList().indexOf(name);
        if (station < 0) {
            throw new BadInputException("there is no receiver \"" + name + "\"");
        }
        return station;
    }

    private static double worst(Traces traces, Traces reference) {
        if (traces.stations().isEmpty() || !traces.matches(reference)) {
            throw new BadInputException("the two records need the same receivers and time step");
        }
        return Misfit.worst(traces, reference);
    }

    /** The relative L2 error of the second run against the first, at one receiver or else the worst. */
    record Difference(
            @Key(optional = true) String receiver,
            @Key(inline = true) Span span) implements Measure {
        @Override
        public double of(Evidence evidence) {
            Traces first = span.cut(evidence.run(Which.FIRST).traces());
            Traces second = span.cut(evidence.run(Which.SECOND).traces());
            Illusion illusion = evidence.result().illusion();
            if (illusion != null && receiver.isEmpty()) {
                return illusion.outside().stream()
                        .mapToDouble(station -> Misfit.atStation(second, first, station))
                        .max()
                        .orElseThrow(() -> new BadInputException("no receiver lies outside S_rec"));
            }
            return receiver.isEmpty()
                    ? worst(second, first)
                    : Misfit.atStation(second, first, station(first, receiver));
        }

        @Override
        public String words(double value) {
            return "error " + share(value);
        }
    }

    /** The misfit against the mystery data. */
    record Mystery() implements Measure {
        @Override
        public double of(Evidence evidence) {
            Traces own = evidence.result().traces();
            Traces sought = evidence.mystery().orElseThrow(() -> new BadInputException("there are no mystery data"));
            // A change of speed may change the time step.
            return worst(own.matches(sought) ? own : own.resampled(sought.interval(), sought.samples()), sought);
        }

        @Override
        public String words(double value) {
            return "misfit " + share(value);
        }
    }

    /** The largest size of a trace. */
    record Peak(@Key(inline = true) Pick pick) implements Measure {
        @Override
        public double of(Evidence evidence) {
            return Arrays.stream(pick.sizes(evidence)).max().orElse(0);
        }
    }

    /** The time of that peak. */
    record Arrival(@Key(inline = true) Pick pick) implements Measure {
        @Override
        public double of(Evidence evidence) {
            double[] sizes = pick.sizes(evidence);
            return evidence.result().traces().interval()
                    * IntStream.range(0, sizes.length).reduce(0, (a, b) -> sizes[b] > sizes[a] ? b : a);
        }

        @Override
        public String words(double value) {
            return "the peak " + (pick.component().equals("p") ? "" : "of " + pick.component() + " ") + "is at "
                    + Units.si(value, "s");
        }
    }

    /** The largest size of the live exterior's field at a point. */
    record Exterior(
            @Key(unit = "m") Point at, @Key(absent = "p") String component) implements Measure {
        @Override
        public double of(Evidence evidence) {
            return evidence.frames().stream()
                    .map(Frame::exterior)
                    .filter(Objects::nonNull)
                    .flatMapToDouble(snapshot -> snapshot.discretisation().components().stream()
                            .filter(found -> found.name().equals(component))
                            .mapToDouble(found -> Math.abs(snapshot.at(found, at))))
                    .max()
                    .orElseThrow(() -> new BadInputException("the exterior's \"" + component + "\" is not shown"));
        }
    }

    /** The strongest force on S_emt in a stretch of time. Only ratios of it have a meaning. */
    record Emitted(@Key(inline = true) Span span) implements Measure {
        @Override
        public double of(Evidence evidence) {
            return evidence.frames().stream()
                    .filter(frame -> span.holds(frame.time()))
                    .flatMap(frame -> Stream.ofNullable(frame.emission()))
                    .mapToDouble(emission -> emission.strongest(Stage.VELOCITY))
                    .max()
                    .orElseThrow(() -> new BadInputException("this run has no sources on S_emt"));
        }
    }

    /** The weight that S_rec gives to the node at a point; zero if it gives none. */
    record Weight(@Key(unit = "m") Point at) implements Measure {
        @Override
        public double of(Evidence evidence) {
            Model model = immersed(evidence.result().model());
            return SurfaceNodes.of(model).recording().stream()
                    .filter(use -> use.at().distance(at) < model.grid().spacing() / 10)
                    .flatMap(use -> use.weights().stream())
                    .max(Comparator.comparingDouble(Math::abs))
                    .orElse(0.0);
        }
    }

    /** The nodes that each step of a run updates. */
    record Nodes(@Key(absent = "first") Which run) implements Measure {
        @Override
        public double of(Evidence evidence) {
            return (double) evidence.run(run).nodes();
        }

        @Override
        public String words(double value) {
            return Math.round(value) + " nodes";
        }
    }

    /** The size on disk of the library that the run used. */
    record LibraryBytes() implements Measure {
        @Override
        public double of(Evidence evidence) {
            Result.LibraryUse library = evidence.result().library();
            if (library == null) {
                throw new BadInputException("this run used no library");
            }
            return (double) LibraryCache.bytes(library.folder());
        }

        @Override
        public String words(double value) {
            return Units.si(value, "B");
        }
    }

    /** 1 if the library of the lesson's own model serves this one, and else 0. */
    record SameLibrary() implements Measure {
        @Override
        public double of(Evidence evidence) {
            return LibraryKey.of(immersed(evidence.result().model()))
                            .equals(LibraryKey.of(immersed(evidence.opening())))
                    ? 1
                    : 0;
        }

        @Override
        public String words(double value) {
            return value == 1 ? "same library" : "new library needed";
        }
    }

    /** 1 if the run blew up, and else 0. */
    record BlewUp() implements Measure {
        @Override
        public double of(Evidence evidence) {
            return UnstableRun.verdict(evidence.result()).isPresent() ? 1 : 0;
        }

        @Override
        public String words(double value) {
            return value == 1 ? "blew up" : "stable";
        }
    }

    /** The energy that an illusion still scatters, in dB of that with its surfaces off, within a band or else in all. */
    record Scattered(
            @Key(unit = "Hz") @Nullable Double low,
            @Key(unit = "Hz") @Nullable Double high) implements Measure {
        @Override
        public double of(Evidence evidence) {
            Scattering scattering = illusion(evidence).scattering();
            if (scattering == null) {
                throw new BadInputException("this run measured no scattering");
            }
            return low == null && high == null
                    ? scattering.decibels()
                    : scattering.decibels(
                            Objects.requireNonNullElse(low, 0.0),
                            Objects.requireNonNullElse(high, Double.POSITIVE_INFINITY));
        }

        @Override
        public String words(double value) {
            return Units.plain(value, 3) + " dB";
        }
    }

    /** 1 if the feedback of an illusion ran away and was stopped, and else 0. */
    record RanAway() implements Measure {
        @Override
        public double of(Evidence evidence) {
            return illusion(evidence).runaway().isPresent() ? 1 : 0;
        }

        @Override
        public String words(double value) {
            return value == 1 ? "ran away" : "no runaway";
        }
    }

    private static Illusion illusion(Evidence evidence) {
        Illusion illusion = evidence.result().illusion();
        if (illusion == null) {
            throw new BadInputException("this run is no cloak, hologram or disguise");
        }
        return illusion;
    }

    private static Model immersed(Model model) {
        if (model.immersion() == null) {
            throw new BadInputException("the model has no surfaces");
        }
        return model;
    }
}
