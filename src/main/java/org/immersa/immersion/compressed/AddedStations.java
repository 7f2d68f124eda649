package org.immersa.immersion.compressed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Monitor;
import org.immersa.immersion.probing.BackgroundRuns;
import org.immersa.immersion.probing.ProbePlan;
import org.immersa.immersion.store.DecodedParts;
import org.immersa.immersion.store.PartStore;

/** The {@link ReciprocalStation}s of one compressed library, on disk and in memory. They do not depend on its fit. */
final class AddedStations {
    private final ProbePlan plan;
    private final PartStore store;
    private final DecodedParts<ReciprocalStation> decoded = new DecodedParts<>();

    AddedStations(ProbePlan plan, PartStore store) {
        this.plan = plan;
        this.store = store;
    }

    /** The numbers of a survey's added stations that have no part yet. */
    List<Integer> missing(LinkedSurvey linked) {
        return linked.addedStations.entrySet().stream()
                .filter(station -> !store.has(station.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    void make(LinkedSurvey linked, int threads, Monitor monitor) {
        List<Integer> missing = missing(linked);
        BackgroundRuns runs = new BackgroundRuns(plan, monitor);
        monitor.forEach(
                "Linking outside receivers",
                missing.size(),
                threads,
                k -> table(linked, missing.get(k), runs, monitor));
    }

    /** By their numbers in the survey. */
    Map<Integer, ReciprocalStation> of(LinkedSurvey linked, Monitor monitor) {
        BackgroundRuns runs = new BackgroundRuns(plan, monitor);
        int channels = linked.survey.channelsAStation();
        Map<Integer, ReciprocalStation> stations = new LinkedHashMap<>();
        linked.addedStations.forEach((number, name) -> stations.put(
                number,
                decoded.get(
                        name,
                        monitor,
                        () -> new ReciprocalStation(
                                plan.ring, table(linked, number, runs, monitor), channels, plan.lags))));
        decoded.keepOnly(linked.addedStations.values());
        return stations;
    }

    private double[][] table(LinkedSurvey linked, int station, BackgroundRuns runs, Monitor monitor) {
        return store.get(
                linked.survey.stationName(station),
                plan.ring.single(),
                () -> ReciprocalStation.compute(plan, linked.survey.exteriorStation(station), runs, monitor));
    }
}
