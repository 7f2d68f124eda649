package org.immersa.fd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A list of channels, each a weighted set of nodes. Read from a solver, a channel is the weighted sum of
 * the values there. Fed to one, it adds to the rates there by the same weights.
 */
public final class Footprints {
    private final List<Map<Node, Double>> channels;

    /** Zero weights are dropped. The order of each map fixes the order of summing, and so the bits. */
    public Footprints(List<Map<Node, Double>> channels) {
        this.channels = channels.stream().map(Footprints::withoutZeros).toList();
    }

    /** One channel for each node. */
    public static Footprints of(List<Node> nodes) {
        return new Footprints(nodes.stream().map(node -> Map.of(node, 1.0)).toList());
    }

    private static Map<Node, Double> withoutZeros(Map<Node, Double> channel) {
        Map<Node, Double> kept = new LinkedHashMap<>(channel);
        kept.values().removeIf(weight -> weight == 0);
        return Collections.unmodifiableMap(kept);
    }

    public int size() {
        return channels.size();
    }

    public List<Map<Node, Double>> channels() {
        return channels;
    }

    /** The stage of a channel that is not empty. */
    public Stage stage(int channel) {
        return channels.get(channel).keySet().iterator().next().field().stage();
    }

    public Footprints followedBy(Footprints more) {
        return new Footprints(
                Stream.concat(channels.stream(), more.channels.stream()).toList());
    }

    public boolean touchesAnything() {
        return channels.stream().anyMatch(channel -> !channel.isEmpty());
    }

    /** The scale to give a {@link Solver} that these feed with signals of about 1. */
    public double largestWeight() {
        return channels.stream()
                .flatMap(channel -> channel.values().stream())
                .mapToDouble(Math::abs)
                .max()
                .orElse(1);
    }

    /** Every node, once, in the order met. */
    public List<Node> nodes() {
        return channels.stream()
                .flatMap(channel -> channel.keySet().stream())
                .distinct()
                .toList();
    }

    /** Each weight multiplied by a function of its node, such as a window. */
    public Footprints times(ToDoubleFunction<Node> factor) {
        List<Map<Node, Double>> scaled = new ArrayList<>();
        for (Map<Node, Double> channel : channels) {
            Map<Node, Double> weights = new LinkedHashMap<>(channel);
            weights.replaceAll((node, weight) -> weight * factor.applyAsDouble(node));
            scaled.add(weights);
        }
        return new Footprints(scaled);
    }
}
