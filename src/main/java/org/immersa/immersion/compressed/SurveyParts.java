package org.immersa.immersion.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.ring.SurveyBand;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/**
 * A survey, with the names of the parts of a compressed library that it needs, and the way in which each outside
 * receiver is served. Variants of one model share it.
 */
final class SurveyParts {
    /** A body can change the grid weights of a source or receiver only within this many cells. */
    private static final int FELT_WITHIN = 12;

    final Survey survey;

    /** Whether no source or receiver reaches inside the ring. */
    final boolean allOutside;
    /** The name of the part with its {@link ReferenceRun}; null if no source is outside the ring. */
    final @Nullable String referenceName;
    /** By receiver channel: its number among the channels that the probes recorded, or -1. */
    final int[] numbers;
    /** The stations that the probes did not record, by number, each with the name of its own part. */
    final Map<Integer, String> addedStations = new LinkedHashMap<>();

    /**
     * The full runs for those stations that a new library would save. Stations near the ring need theirs with any
     * library.
     */
    final int avoidableRuns;

    SurveyParts(LibraryPlan plan, Model model) {
        survey = Survey.of(plan.ring.layout, model);
        allOutside = !survey.localSources().touchesAnything()
                && !survey.localReceivers().touchesAnything();

        referenceName = survey.exteriorSources().touchesAnything() ? ReferenceRun.name(survey) : null;
        numbers = plan.channels.numbersOf(survey.exteriorReceivers());
        int count = survey.channelsAStation();
        int avoidable = 0;
        for (int station : survey.exteriorStations()) {
            if (!plan.channels.holdsAll(survey.channelsOf(station))) {
                addedStations.put(station, survey.stationName(station));
                avoidable += plan.ring.isNear(survey.channelsOf(station)) ? 0 : count;
                Arrays.fill(numbers, station * count, (station + 1) * count, -1);
            }
        }
        avoidableRuns = avoidable;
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

    /** Its outside receivers, given the added stations by number. */
    List<OutsideReceivers> receivers(LibraryPlan plan, LoadedKernels kernels, Map<Integer, ReciprocalStation> added) {
        List<OutsideReceivers> outside = new ArrayList<>();
        if (Arrays.stream(numbers).anyMatch(number -> number >= 0)) {
            outside.add(new ProbedReceivers(plan, kernels, numbers));
        }
        if (!added.isEmpty()) {
            outside.add(new ReciprocalStation.Group(plan.ring, kernels.echo(), added));
        }
        return outside;
    }
}
