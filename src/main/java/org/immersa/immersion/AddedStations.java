package org.immersa.immersion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Monitor;

/** The {@link EchoStation}s of one compressed library, on disk and in memory. They do not depend on its fit. */
final class AddedStations {
    private final ProbePlan plan;
    private final Shelf shelf;
    private final DecodedParts<EchoStation> decoded = new DecodedParts<>();

    AddedStations(ProbePlan plan, Shelf shelf) {
        this.plan = plan;
        this.shelf = shelf;
    }

    /** The numbers of a survey's added stations that have no part yet. */
    List<Integer> missing(LinkedSurvey linked) {
        return linked.addedStations.entrySet().stream()
                .filter(station -> !shelf.has(station.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    void make(LinkedSurvey linked, int threads, Monitor monitor) {
        List<Integer> missing = missing(linked);
        EchoRuns runs = new EchoRuns(plan, monitor);
        monitor.forEach(
                "Linking outside receivers",
                missing.size(),
                threads,
                k -> table(linked, missing.get(k), runs, monitor));
    }

    /** By their numbers in the survey. */
    Map<Integer, EchoStation> of(LinkedSurvey linked, Monitor monitor) {
        EchoRuns runs = new EchoRuns(plan, monitor);
        int channels = linked.survey.channelsAStation();
        Map<Integer, EchoStation> stations = new LinkedHashMap<>();
        linked.addedStations.forEach((number, name) -> stations.put(
                number,
                decoded.get(
                        name,
                        monitor,
                        () -> new EchoStation(
                                plan.ring, table(linked, number, runs, monitor), 0, channels, plan.lags))));
        decoded.keepOnly(linked.addedStations.values());
        return stations;
    }

    private double[][] table(LinkedSurvey linked, int station, EchoRuns runs, Monitor monitor) {
        return shelf.get(
                linked.survey.stationName(station),
                plan.ring.single(),
                () -> EchoStation.compute(plan, linked.survey.exteriorStation(station), runs, monitor));
    }
}
