package org.immersa.fd.grid;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;

/** One channel of some {@link Footprints}, as a read-only view of their arrays. A look-up takes linear time. */
final class Channel extends AbstractMap<Node, Double> {
    private final Node[] nodes;
    private final double[] weights;
    private final int from;
    private final int to;

    Channel(Node[] nodes, double[] weights, int from, int to) {
        this.nodes = nodes;
        this.weights = weights;
        this.from = from;
        this.to = to;
    }

    @Override
    public int size() {
        return to - from;
    }

    @Override
    public Set<Entry<Node, Double>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return to - from;
            }

            @Override
            public Iterator<Entry<Node, Double>> iterator() {
                return new Iterator<>() {
                    private int next = from;

                    @Override
                    public boolean hasNext() {
                        return next < to;
                    }

                    @Override
                    public Entry<Node, Double> next() {
                        if (!hasNext()) {
                            throw new NoSuchElementException();
                        }
                        return Map.entry(nodes[next], weights[next++]);
                    }
                };
            }

            @Override
            public Spliterator<Entry<Node, Double>> spliterator() {
                return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
            }
        };
    }
}
