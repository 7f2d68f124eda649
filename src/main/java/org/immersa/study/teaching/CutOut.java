package org.immersa.study.teaching;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Simulation;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.study.run.Runner;

/** What happens with no immersion: the rectangle round S_emt is simulated alone. */
public final class CutOut {
    private CutOut() {}

    /** Where the rectangle reaches an edge of the model, it keeps that edge. */
    public static Simulation start(Model model, Edges.Kind kind, Monitor monitor) {
        double h = model.grid().spacing();
        Box box = Surfaces.of(model).stream()
                .map(pair -> Surfaces.bounds(pair.emitting(), model.grid()))
                .map(r -> new Box(
                        (int) Math.round(r.left() / h),
                        (int) Math.round(r.top() / h),
                        (int) Math.round(r.right() / h),
                        (int) Math.round(r.bottom() / h)))
                .reduce(Box::union)
                .orElseThrow();
        Discretisation whole = Discretisation.of(model);
        Discretisation piece = whole.cutTo(whole.whole()
                .around(box, kind, kind.reflects() ? 0 : model.edges().cells()));
        // Sources and receivers beyond the cut are dropped. A rigid or free edge would otherwise mirror them back in.
        Predicate<Point> kept = Surfaces.enclosure(
                new Geometry.Rectangle(h * box.left(), h * box.top(), h * box.right(), h * box.bottom(), 0),
                model.grid(),
                0);
        Sources sources = new Sources(
                piece,
                model.withSources(model.pointSources().stream()
                        .filter(source -> kept.test(source.position()))
                        .toList()));
        Receivers receivers = Receivers.of(piece, model);
        List<Station> stations = model.stations();
        Footprints channels =
                new Footprints(IntStream.range(0, receivers.footprints().size())
                        .mapToObj(k -> kept.test(stations.get(k / receivers.channelsAStation())
                                        .position())
                                ? receivers.footprints().channels().get(k)
                                : Map.<Node, Double>of())
                        .toList());
        return new FullSimulation(
                new Medium(piece, model, piece.whole(), monitor::checkpoint),
                sources.footprints(),
                sources,
                channels,
                Runner.steps(model),
                1);
    }
}
