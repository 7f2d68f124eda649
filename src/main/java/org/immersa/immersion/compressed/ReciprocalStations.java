package org.immersa.immersion.compressed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Monitor;
import org.immersa.immersion.probing.BackgroundRuns;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.store.DecodedParts;
import org.immersa.immersion.store.PartStore;

/** The {@link ReciprocalStation}s of one compressed library, on disk and in memory. They do not depend on its fit. */
final class ReciprocalStations {
    private final LibraryPlan plan;
    private final PartStore store;
    private final DecodedParts<ReciprocalStation> decoded = new DecodedParts<>();

    ReciprocalStations(LibraryPlan plan, PartStore store) {
        this.plan = plan;
        this.store = store;
    }

    /** The numbers of a survey's added stations that have no part yet. */
    List<Integer> missing(SurveyParts parts) {
        return parts.addedStations.entrySet().stream()
                .filter(station -> !store.has(station.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    void make(SurveyParts parts, int threads, Monitor monitor) {
        List<Integer> missing = missing(parts);
        BackgroundRuns runs = new BackgroundRuns(plan, monitor);
        monitor.forEach(
                "Linking outside receivers", missing.size(), threads, k -> table(parts, missing.get(k), runs, monitor));
    }

    /** By their numbers in the survey. */
    Map<Integer, ReciprocalStation> of(SurveyParts parts, Monitor monitor) {
        BackgroundRuns runs = new BackgroundRuns(plan, monitor);
        int channels = parts.survey.channelsAStation();
        Map<Integer, ReciprocalStation> stations = new LinkedHashMap<>();
        parts.addedStations.forEach((number, name) -> stations.put(
                number,
                decoded.get(
                        name,
                        monitor,
                        () -> new ReciprocalStation(
                                plan.ring, table(parts, number, runs, monitor), channels, plan.lags))));
        decoded.keepOnly(parts.addedStations.values());
        return stations;
    }

    private double[][] table(SurveyParts parts, int station, BackgroundRuns runs, Monitor monitor) {
        return store.get(
                parts.survey.stationName(station),
                plan.ring.single(),
                () -> ReciprocalStation.compute(plan, parts.survey.exteriorStation(station), runs, monitor));
    }
}
