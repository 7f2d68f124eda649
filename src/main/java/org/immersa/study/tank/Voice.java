package org.immersa.study.tank;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Wavelet;

/** One of a tank's sources, as it is between two edits: its channels, and their signals. */
final class Voice {
    /** In periods: the time in which a phase makes up all but 1/e of its lag. */
    private static final double DRIFT_PERIODS = 2;

    /** In periods: the time in which a source hands over to the one that replaces it. A sudden change would ring the grid. */
    private static final double HANDOVER_PERIODS = 0.75;

    final Source source;
    final Footprints footprints;

    /** The channels' values in the present step. */
    final double[] values;

    private final int[] elementOfChannel;
    private final List<Stage> stages;

    /** By element. All those of a moving source play its own wavelet. */
    private final List<Wavelet> wavelets;

    /** By element, in periods: how far a sine is ahead of the model's phase. */
    private final double[] leads;

    /** Its earlier forms that still sound. It makes up the share that they leave. */
    private List<Voice> fading = List.of();

    private Wavemaker.Clock clock;

    /** In its own periods. */
    private double age;

    /** The share of its path that a moving source has covered. */
    private double travelled;

    /** Once it is retired: the share that it had then, and how much of its fading is left, from 1 to 0. */
    private double lastShare = Double.NaN;

    private double left = 1;

    Voice(Source source, List<Source> elements, Sources channels, Wavemaker.Clock clock) {
        this.source = source;
        this.clock = clock;
        footprints = channels.footprints();
        stages = channels.stages();
        values = new double[footprints.size()];
        IdentityHashMap<Source, Integer> numbers = new IdentityHashMap<>();
        elements.forEach(element -> numbers.put(element, numbers.size()));
        elementOfChannel = channels.owners().stream()
                .mapToInt(owner -> Objects.requireNonNull(numbers.get(owner)))
                .toArray();
        wavelets = elements.stream()
                .map(element -> source.spread() instanceof Spread.Moving ? source.wavelet() : element.wavelet())
                .toList();
        leads = new double[elements.size()];
    }

    /** Takes up the phase of an earlier form, and retires that if it lay elsewhere or had another strength or kind. */
    void continueFrom(Voice old) {
        travelled = old.travelled;
        for (int element = 0; element < leads.length; element++) {
            int twin = Math.min(element, old.leads.length - 1);
            if (wavelets.get(element) instanceof Wavelet.Sine sine
                    && old.wavelets.get(twin) instanceof Wavelet.Sine oldSine) {
                age = old.age;
                leads[element] = Math.IEEEremainder(old.phase(oldSine) + old.leads[twin] - phase(sine), 1);
            }
        }
        fading = Stream.concat(old.fading.stream(), Stream.of(old)).toList();
        boolean alike = source.wavelet().getClass().equals(old.source.wavelet().getClass())
                && Schema.with(old.source, "wavelet", source.wavelet()).equals(source);
        if (!alike) {
            old.retire();
        }
        fading = fading.stream().filter(Voice::isFading).toList();
    }

    void retire() {
        lastShare = share();
        fading = List.of();
    }

    boolean isFading() {
        return lastShare * left > 0;
    }

    private double share() {
        return Double.isNaN(lastShare)
                ? 1 - fading.stream().mapToDouble(Voice::share).sum()
                : lastShare * (1 - Math.cos(Math.PI * left)) / 2;
    }

    /** In periods: the phase that the model gives a sine now. */
    private double phase(Wavelet.Sine sine) {
        return sine.frequency() * (clock.periods() / clock.frequency() - sine.delay());
    }

    /** Sets the {@link #values} for a step of so many seconds. */
    void fill(double gain, double step) {
        double weight = gain * share();
        Arrays.setAll(
                values,
                k -> weight == 0
                        ? 0
                        : weight * value(elementOfChannel[k], stages.get(k) == Stage.STRESS ? step / 2 : 0));
    }

    void moveOn(double step) {
        clock = clock.after(step);
        if (!Double.isNaN(lastShare)) {
            left = Math.max(0, left - clock.frequency() * step / HANDOVER_PERIODS);
        }
        if (source.wavelet() instanceof Wavelet.Sine sine) {
            age += sine.frequency() * step;
            Arrays.setAll(leads, k -> leads[k] * (1 - sine.frequency() * step / DRIFT_PERIODS));
        }
        if (source.spread() instanceof Spread.Moving moving) {
            travelled = (travelled + step / moving.travelTime()) % 1;
        }
    }

    private double value(int element, double ahead) {
        double weight = source.spread() instanceof Spread.Moving moving
                ? Spread.Moving.weight(element, leads.length, travelled + ahead / moving.travelTime())
                : 1;
        Wavelet wavelet = wavelets.get(element);
        return wavelet instanceof Wavelet.Sine sine
                ? weight
                        * sine.envelope(age + sine.frequency() * (ahead - sine.delay()))
                        * Math.sin(2 * Math.PI * (phase(sine) + leads[element] + sine.frequency() * ahead))
                : weight * wavelet.at(clock.sincePulse() / clock.frequency() + ahead);
    }

    /** Where it is now, if it is a moving source. */
    Optional<Point> traveller() {
        return source.spread() instanceof Spread.Moving moving
                ? Optional.of(source.position()
                        .plus(
                                travelled * moving.path().x(),
                                travelled * moving.path().z()))
                : Optional.empty();
    }
}
