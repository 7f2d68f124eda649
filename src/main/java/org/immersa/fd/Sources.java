package org.immersa.fd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Inlet;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;

/** A model's sources as channels of a solver. */
public final class Sources implements Inlet.Signal, Drive {
    private final Footprints footprints;
    private final List<Wavelet> wavelets = new ArrayList<>();
    private final List<SourceSignal> signals = new ArrayList<>();
    private final List<Source> owners = new ArrayList<>();
    private final List<Stage> stages = new ArrayList<>();

    public Sources(Discretisation discretisation, Model model) {
        this(discretisation, model, model.pointSources());
    }

    /** Some point sources, which may be another model's. */
    public Sources(Discretisation discretisation, Model model, List<Source> sources) {
        Map<List<Object>, SourceSignal> shared = new HashMap<>();
        List<Map<Node, Double>> channels = new ArrayList<>();
        Placement placement = new Placement(
                discretisation, model, sources.stream().map(Source::position).toList());
        for (Source source : sources) {
            for (Stage stage : Stage.values()) {
                Map<Node, Double> channel = footprint(discretisation, placement, source, stage);
                if (!channel.isEmpty()) {
                    channels.add(channel);
                    owners.add(source);
                    stages.add(stage);
                    wavelets.add(source.wavelet());
                    signals.add(shared.computeIfAbsent(
                            List.of(source.wavelet(), stage),
                            key -> new SourceSignal(
                                    source.wavelet(),
                                    discretisation.step(),
                                    stage == Stage.VELOCITY ? 0 : 0.5,
                                    discretisation.removesTimeDispersion())));
                }
            }
        }
        footprints = new Footprints(channels);
    }

    private static Map<Node, Double> footprint(
            Discretisation discretisation, Placement placement, Source source, Stage stage) {
        Map<Node, Double> channel = new LinkedHashMap<>();
        // The delta function is 1/h² on a node, and rates are held times h.
        double strength = source.amplitude() / discretisation.grid().spacing();
        discretisation.physics().drive(source.mechanism()).entrySet().stream()
                .filter(part -> part.getKey().field().stage() == stage)
                .sorted(Comparator.comparing(part -> part.getKey().toString()))
                .forEach(part -> placement
                        .weights(part.getKey(), source.position())
                        .forEach((node, weight) -> channel.merge(
                                node, strength * part.getValue() * weight / discretisation.volume(node), Double::sum)));
        return channel;
    }

    @Override
    public Footprints footprints() {
        return footprints;
    }

    /** The point source of each channel. */
    public List<Source> owners() {
        return Collections.unmodifiableList(owners);
    }

    /** The half step in which each channel acts. */
    public List<Stage> stages() {
        return Collections.unmodifiableList(stages);
    }

    /** Where each channel acts. */
    public List<Point> positions() {
        return owners.stream().map(Source::position).toList();
    }

    /** The same channels in a model on another grid. Those at other than the chosen points are empty. */
    public Footprints footprintsOn(Discretisation other, Model model, Predicate<Point> chosen) {
        Placement placement =
                new Placement(other, model, positions().stream().filter(chosen).toList());
        return new Footprints(IntStream.range(0, owners.size())
                .mapToObj(k -> chosen.test(owners.get(k).position())
                        ? footprint(other, placement, owners.get(k), stages.get(k))
                        : Map.<Node, Double>of())
                .toList());
    }

    /** Each channel's wavelet. */
    @Override
    public List<Wavelet> wavelets() {
        return Collections.unmodifiableList(wavelets);
    }

    @Override
    public void fill(int now, double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = signals.get(k).at(now);
        }
    }
}
