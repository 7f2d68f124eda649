package org.immersa.immersion.ring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.NodeCodes;
import org.immersa.model.Fingerprint;

/**
 * A set of distinct receiver channels, such as those that a library's probes record. A <em>channel</em> is a weighted
 * sum of grid nodes, which gives one field at one receiver. It is identified by a hash of its weights, so a receiver
 * is recognised under any name and in any order.
 */
public final class OutsideChannels {
    public final Footprints footprints;
    private final Map<Long, Integer> numbers = new HashMap<>();

    /** Empty and repeated channels are dropped. */
    public OutsideChannels(Collection<Map<Node, Double>> channels) {
        List<Map<Node, Double>> distinct = new ArrayList<>();
        for (Map<Node, Double> channel : channels) {
            if (!channel.isEmpty() && numbers.putIfAbsent(hash(channel), distinct.size()) == null) {
                distinct.add(channel);
            }
        }
        footprints = new Footprints(distinct);
    }

    /** From what {@link #table} gave. */
    public static OutsideChannels of(Table table, List<Field> fields) {
        Map<Integer, Map<Node, Double>> channels = new LinkedHashMap<>();
        double[][] rows = table.rows();
        for (int k = 0; k < rows[0].length; k++) {
            channels.computeIfAbsent((int) rows[0][k], number -> new LinkedHashMap<>())
                    .put(NodeCodes.node(fields, (int) rows[1][k], (int) rows[2][k], (int) rows[3][k]), rows[4][k]);
        }
        return new OutsideChannels(channels.values());
    }

    /**
     * The channels for storing. Each weight has a column of five numbers: its channel, field, two indices and value.
     */
    public Table table() {
        double[][] rows =
                new double[5][footprints.channels().stream().mapToInt(Map::size).sum()];
        int k = 0;
        for (int channel = 0; channel < size(); channel++) {
            for (Map.Entry<Node, Double> tap :
                    footprints.channels().get(channel).entrySet()) {
                rows[0][k] = channel;
                rows[1][k] = NodeCodes.fieldAndCopy(tap.getKey());
                rows[2][k] = tap.getKey().i();
                rows[3][k] = tap.getKey().j();
                rows[4][k++] = tap.getValue();
            }
        }
        return Table.exact(rows);
    }

    public int size() {
        return footprints.size();
    }

    /** Each given channel's number in this set, or -1 if it is not in it. */
    public int[] numbersOf(Footprints channels) {
        return channels.channels().stream()
                .mapToInt(channel -> numbers.getOrDefault(hash(channel), -1))
                .toArray();
    }

    /** A hash of each channel, sorted, and so equal for any order of the channels. */
    public List<Long> hashes() {
        return numbers.keySet().stream().sorted().toList();
    }

    /** Their part of the name of a library's folder. */
    public String label() {
        return Fingerprint.of(hashes()).substring(0, 8);
    }

    /**
     * A hash that changes with any node or weight, but not with their order. It has 52 bits, so that a table of
     * doubles holds it exactly.
     */
    public static long hash(Map<Node, Double> channel) {
        long sum = 0;
        for (Map.Entry<Node, Double> tap : channel.entrySet()) {
            Node node = tap.getKey();
            long place = ((long) node.i() << 36) + ((long) node.j() << 8) + NodeCodes.fieldAndCopy(node);
            sum += scrambled(scrambled(place) + Double.doubleToLongBits(tap.getValue()));
        }
        return sum >>> 12;
    }

    static long scrambled(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
