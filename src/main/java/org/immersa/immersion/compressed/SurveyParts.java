package org.immersa.immersion.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.ring.SurveyBand;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Surfaces;

/**
 * A survey as a compressed library serves it, with its probes or without: the way in which each outside receiver is served,
 * and the names of the parts that it needs. Variants of one model share it.
 */
final class SurveyParts {
    /** A body can change the grid weights of a source or receiver only within this many cells. */
    private static final int FELT_WITHIN = 12;

    final Survey survey;
    /** Whether no source or receiver reaches inside the ring. */
    final boolean allOutside;
    /** What the outside receivers record. */
    final List<ChannelSum> sums;
    /** The first so many sums are of point receivers. Unlike a transducer's, their reciprocal runs seldom serve a shot. */
    final int pointSums;

    /** The sums that need a {@link ReciprocalRun}. */
    final List<ChannelSum> reciprocal = new ArrayList<>();
    /** By receiver channel: its number among the channels that the probes record, or -1 if they do not serve it. */
    final int[] numbers;

    private final LibraryPlan plan;
    private final boolean probed;
    private final Supplier<Optional<ReciprocalRun.Sender>> sender;
    private final Supplier<String> referenceName;
    private final Supplier<SurveyParts> withoutProbes;

    /** The survey of a model, for a library with probes. */
    static SurveyParts of(LibraryPlan plan, Model model) {
        Survey survey = Survey.of(plan.ring.layout, model);
        List<ChannelSum> sums = ChannelSum.of(survey, model, plan.ring.layout.discretisation());
        long pointChannels = survey.channelsAStation()
                * model.stations().stream()
                        .filter(station -> station.aperture() == null)
                        .count();
        return new SurveyParts(
                plan,
                survey,
                sums,
                (int) sums.stream().filter(sum -> sum.channel < pointChannels).count(),
                true);
    }

    private SurveyParts(LibraryPlan plan, Survey survey, List<ChannelSum> sums, int pointSums, boolean probed) {
        this.plan = plan;
        this.survey = survey;
        this.sums = sums;
        this.pointSums = pointSums;
        this.probed = probed;
        allOutside = !survey.localSources().touchesAnything()
                && !survey.localReceivers().touchesAnything();
        int[] recorded = plan.channels.numbersOf(survey.exteriorReceivers());
        numbers = new int[recorded.length];
        Arrays.fill(numbers, -1);
        for (ChannelSum sum : sums) {
            if (probed && sum.isOneChannel() && recorded[sum.channel] >= 0) {
                numbers[sum.channel] = recorded[sum.channel];
            } else {
                reciprocal.add(sum);
            }
        }
        sender = Lazy.of(() -> allOutside ? ReciprocalRun.sender(plan, survey, reciprocal) : Optional.empty());
        referenceName = Lazy.of(() -> ReferenceRun.name(survey, sums, isReferenceEmpty()));
        withoutProbes = Lazy.of(() -> probed ? new SurveyParts(plan, survey, sums, pointSums, false) : this);
    }

    SurveyParts withoutProbes() {
        return withoutProbes.get();
    }

    /** Whether {@link #firstStation} leaves some out. It is false too if that station's number is not known. */
    boolean hasStationsAfterFirst() {
        return sums.size() > survey.channelsAStation() && (pointSums > 0 || stationOf(sums.get(0)) == 0);
    }

    /** The survey without probes, as if it had only its first outside station. */
    SurveyParts firstStation() {
        List<ChannelSum> first = sums.stream()
                .filter(sum -> stationOf(sum) == stationOf(sums.get(0)))
                .toList();
        return new SurveyParts(plan, survey, first, Math.min(pointSums, first.size()), false);
    }

    /** The number of a sum's station, if no transducer of several segments comes before it. */
    int stationOf(ChannelSum sum) {
        return sum.channel / survey.channelsAStation();
    }

    /** The name of the part with its {@link ReferenceRun}; empty if no source is outside the ring. */
    Optional<String> referenceName() {
        return survey.exteriorSources().touchesAnything() ? Optional.of(referenceName.get()) : Optional.empty();
    }

    /**
     * Whether its reference model is the background, with nothing inside S_rec. It is so without probes, since {@link
     * NeglectedEcho} needs all that the target sends out, and wherever a reciprocal run is the reference run.
     */
    boolean isReferenceEmpty() {
        return (!probed && allOutside) || sender().isPresent();
    }

    /** The receiver whose reciprocal run is also the reference run, if there is one. */
    Optional<ReciprocalRun.Sender> sender() {
        return sender.get();
    }

    /** The receivers that a receiver's reciprocal run should record: all, if it may serve as some shot's reference run. */
    List<ChannelSum> heardFrom(ChannelSum receiver) {
        boolean sends = sender().filter(found -> found.sum().equals(receiver)).isPresent();
        return sends || sums.indexOf(receiver) >= pointSums ? sums : List.of();
    }

    /** The reciprocal runs that a new library would save, since its probes would record those receivers. */
    int avoidableRuns() {
        return (int) reciprocal.stream()
                .filter(sum -> plan.ring.probesServe(sum, survey))
                .count();
    }

    /**
     * A key that is equal for two models of one exterior only if they have the same survey. It ignores the interior
     * unless a source or receiver is near enough to depend on it.
     */
    static List<Object> key(Model model) {
        List<Geometry.Rectangle> boxes = Surfaces.of(model).stream()
                .map(pair -> Surfaces.bounds(pair.recording(), model.grid()))
                .toList();
        return List.of(
                model.pointSources(),
                model.stations(),
                Output.of(model),
                SurveyBand.comesWithin(model, boxes, FELT_WITHIN * model.grid().spacing()) ? model : "far");
    }
}
