package org.immersa.fd.grid;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A list of channels, each a weighted set of nodes. Read from a solver, a channel is the weighted sum of
 * the values there. Fed to one, it adds to the rates there by the same weights.
 *
 * <p>All channels share three arrays. As maps, those of a large surface would be millions of objects for the collector to copy.
 */
public final class Footprints {
    /** Where each channel begins in the other two, and where the last one ends. */
    public final int[] starts;

    public final Node[] nodes;

    public final double[] weights;

    /** Zero weights are dropped. The order of each map fixes the order of summing, and so the bits. */
    public Footprints(List<Map<Node, Double>> channels) {
        this(
                channels.stream().mapToInt(Map::size).toArray(),
                channels.stream().flatMap(channel -> channel.keySet().stream()).toArray(Node[]::new),
                channels.stream()
                        .flatMap(channel -> channel.values().stream())
                        .mapToDouble(weight -> weight)
                        .toArray());
    }

    /** Takes over the arrays. */
    private Footprints(int[] sizes, Node[] allNodes, double[] allWeights) {
        starts = new int[sizes.length + 1];
        int kept = 0;
        for (int channel = 0, k = 0; channel < sizes.length; channel++) {
            for (int end = k + sizes[channel]; k < end; k++) {
                if (allWeights[k] != 0) {
                    allNodes[kept] = allNodes[k];
                    allWeights[kept++] = allWeights[k];
                }
            }
            starts[channel + 1] = kept;
        }
        nodes = Arrays.copyOf(allNodes, kept);
        weights = Arrays.copyOf(allWeights, kept);
    }

    /** One channel for each node. */
    public static Footprints of(List<Node> nodes) {
        int[] sizes = new int[nodes.size()];
        double[] weights = new double[nodes.size()];
        Arrays.fill(sizes, 1);
        Arrays.fill(weights, 1);
        return new Footprints(sizes, nodes.toArray(Node[]::new), weights);
    }

    public int size() {
        return starts.length - 1;
    }

    public List<Map<Node, Double>> channels() {
        return new AbstractList<>() {
            @Override
            public Map<Node, Double> get(int channel) {
                return new Channel(nodes, weights, starts[channel], starts[channel + 1]);
            }

            @Override
            public int size() {
                return Footprints.this.size();
            }
        };
    }

    /** The stage of a channel that is not empty. */
    public Stage stage(int channel) {
        return channels().get(channel).keySet().iterator().next().field().stage();
    }

    public Footprints followedBy(Footprints more) {
        return new Footprints(
                Stream.concat(channels().stream(), more.channels().stream()).toList());
    }

    public boolean touchesAnything() {
        return nodes.length > 0;
    }

    /** The scale to give a solver that these feed with signals of about 1. */
    public double largestWeight() {
        return Arrays.stream(weights).map(Math::abs).max().orElse(1);
    }

    /** Every node, once, in the order met. */
    public List<Node> nodes() {
        return Arrays.stream(nodes).distinct().toList();
    }

    /** Each weight multiplied by a function of its node, such as a window. */
    public Footprints times(ToDoubleFunction<Node> factor) {
        int[] sizes = new int[size()];
        Arrays.setAll(sizes, channel -> starts[channel + 1] - starts[channel]);
        double[] scaled = new double[weights.length];
        Arrays.setAll(scaled, k -> weights[k] * factor.applyAsDouble(nodes[k]));
        return new Footprints(sizes, nodes.clone(), scaled);
    }
}
