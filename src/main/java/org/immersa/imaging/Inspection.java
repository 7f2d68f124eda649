package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/** The shots of a simulated series, or one run, as something to image. */
public final class Inspection {
    /** A valid model with no series, and the traces of its run. */
    public record Shot(Model model, Traces traces) {}

    private final List<Shot> shots;
    private final Model first;
    private final Source source;
    private final int component;

    /** With no name of a component it takes the transducers' signal, or else the one that pairs with the source. */
    public Inspection(List<Shot> shots, @Nullable String componentName) {
        this.shots = List.copyOf(shots);
        first = shots.get(0).model;
        source = Firing.of(first).source();
        if (first.stations().isEmpty()) {
            throw new BadInputException(
                    "the model records no traces, and an image needs some. Add a receiver, or a transducer that receives.");
        }
        List<String> names = shots.get(0).traces.components().stream()
                .map(Traces.Component::name)
                .toList();
        if (componentName != null && !names.contains(componentName)) {
            throw new BadInputException("the component is \"" + componentName + "\", but the traces hold only "
                    + String.join(", ", names) + ". Use one of those.");
        }
        component = names.indexOf(componentName != null ? componentName : usualComponent(first, names));
    }

    /** Of some that a shot recorded: the transducers' signal, or else the one that pairs with the source. */
    public static String usualComponent(Model shot, List<String> names) {
        String paired = !(Firing.of(shot).source().mechanism() instanceof Mechanism.Force force)
                ? "p"
                : Math.abs(force.direction().x()) > Math.abs(force.direction().z()) ? "vx" : "vz";
        // A receiver on a free surface hears no pressure.
        boolean free = shot.edges().top() == Edges.Kind.FREE
                && shot.stations().stream()
                        .limit(1)
                        .anyMatch(station -> station.position().z() == 0);
        return Stream.of(Aperture.SIGNAL, "ey", "vy", free && paired.equals("p") ? "vz" : paired, "vz", "p")
                .filter(names::contains)
                .findFirst()
                .orElse(names.get(0));
    }

    /** The first shot's model. */
    public Model model() {
        return first;
    }

    /** How many there are. */
    public int shots() {
        return shots.size();
    }

    /** Whether a beam is steered from shot to shot. Such a scan is drawn as it is, and cannot be focused. */
    public boolean isSector() {
        return shots.stream()
                        .map(shot -> shot.model.sources().stream()
                                .flatMap(each -> Transducer.of(each).stream())
                                .map(Transducer::angle)
                                .toList())
                        .distinct()
                        .count()
                > 1;
    }

    /** Whether one beam was moved or steered, so that there is a {@link #scan} to draw. */
    public boolean isScan() {
        return shots.size() > 1
                && Transducer.of(source)
                        .map(each -> each.element() == null)
                        .orElse(first.stations().size() == 1);
    }

    /** The B-scan or the sector scan. */
    public EchoImage scan(int threads, Monitor monitor) {
        if (!isScan()) {
            throw new BadInputException(
                    "a B-scan needs one beam that is moved or steered from shot to shot. Run a linear or a sector scan.");
        }
        List<AScan> scans = shots.stream().map(this::aScan).toList();
        List<Point> middles = shots.stream()
                .map(shot -> {
                    Point from = Firing.of(shot.model).origin();
                    Point to = shot.model.stations().get(station(shot.model)).position();
                    return new Point((from.x() + to.x()) / 2, (from.z() + to.z()) / 2);
                })
                .toList();
        Geometry.Rectangle area = new Geometry.Rectangle(
                0,
                0,
                first.grid().width(),
                first.grid().depth() * (first.edges().bottom().reflects() ? 1.15 : 1),
                0);
        return new ScanConversion(scans, middles)
                .image(
                        isSector() ? "Sector scan" : "B-scan",
                        Pixels.over(area, scans.get(0).speed / source.wavelet().peakFrequency() / 8),
                        threads,
                        monitor);
    }

    private AScan aScan(Shot shot) {
        return new AScan(shot.model, shot.traces, station(shot.model), component);
    }

    /** The first transducer's, or with none the first receiver's. */
    private static int station(Model model) {
        List<Station> stations = model.stations();
        return IntStream.range(0, stations.size())
                .filter(k -> stations.get(k).aperture() != null)
                .findFirst()
                .orElse(0);
    }

    /** Every trace of every shot, timed from the middle of its pulse. */
    public Capture capture() {
        List<Capture.Trace> traces = new ArrayList<>();
        for (Shot shot : shots) {
            Firing firing = Firing.of(shot.model);
            List<Capture.Element> fired = firing.elements(shot.model);
            List<Station> stations = shot.model.stations();
            for (int k = 0; k < stations.size(); k++) {
                traces.add(new Capture.Trace(
                        firing.origin(),
                        stations.get(k).position(),
                        -firing.time() - Firing.lag(stations.get(k), shot.model),
                        shot.traces.trace(k, component),
                        fired));
            }
        }
        List<String> notes = new ArrayList<>();
        if (first.sources().stream().filter(Firing::sends).count() > 1 || source.spread() instanceof Spread.Random) {
            notes.add(
                    "several sources fire together. Each pixel is focused for the one whose wave comes first, and the echoes of the others show in false places.");
        }
        Transducer.of(source)
                .filter(array -> array.element() != null && shots.size() < array.count())
                .ifPresent(array -> notes.add("only " + shots.size() + " of the array's " + array.count()
                        + " elements have fired, so the image is less sharp. Run the whole full matrix."));
        return new Capture(traces, shots.get(0).traces.interval(), notes);
    }
}
