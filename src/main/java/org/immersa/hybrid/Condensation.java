package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.model.Point;

/**
 * Eliminates the inner nodes of a mesh by nested dissection. The elements are halved again and again; each part is a
 * small dense symmetric matrix, from which the nodes that no other part shares are removed before two halves are joined.
 * What is left at the top ties the forces on the contour to its displacements.
 */
final class Condensation {
    private static final int LEAF_ELEMENTS = 4;

    /** Adds an element's terms to a front, given the front's row for each of its nodes. */
    interface Assembler {
        void add(int element, int[] rows, Front front);
    }

    /** The upper triangle of a complex symmetric matrix, with the load as one more column. */
    static final class Front {
        final double[][] real;
        final double[][] imaginary;

        private Front(int size) {
            real = new double[size][size + 1];
            imaginary = new double[size][size + 1];
        }

        void add(int row, int column, double re, double im) {
            real[Math.min(row, column)][Math.max(row, column)] += re;
            imaginary[Math.min(row, column)][Math.max(row, column)] += im;
        }

        void addLoad(int row, double re, double im) {
            add(row, real.length, re, im);
        }

        /** Gaussian elimination of one unknown, whose row is left divided by its pivot. */
        private void eliminate(int k) {
            double[] re = real[k];
            double[] im = imaginary[k];
            double norm = re[k] * re[k] + im[k] * im[k];
            double inverseRe = re[k] / norm;
            double inverseIm = -im[k] / norm;
            for (int i = k + 1; i < re.length; i++) {
                double factorRe = re[i] * inverseRe - im[i] * inverseIm;
                double factorIm = re[i] * inverseIm + im[i] * inverseRe;
                if (i < real.length) {
                    subtract(real[i], re, factorRe, im, -factorIm, i);
                    subtract(imaginary[i], im, factorRe, re, factorIm, i);
                }
                re[i] = factorRe;
                im[i] = factorIm;
            }
        }

        private static void subtract(double[] target, double[] a, double ofA, double[] b, double ofB, int from) {
            for (int j = from; j < target.length; j++) {
                target[j] -= ofA * a[j] + ofB * b[j];
            }
        }
    }

    /** The eliminated rows of one part and of the parts within it, at one frequency. */
    final class Factors {
        private final List<Factors> within = new ArrayList<>();
        private double[][] real = new double[0][];
        private double[][] imaginary = new double[0][];

        /** Fills in the inner nodes of a field, held as real and imaginary parts in turn, from those on the contour. */
        void recover(double[] field) {
            for (int k = inner - 1; k >= 0; k--) {
                double re = real[k][nodes.length];
                double im = imaginary[k][nodes.length];
                for (int j = k + 1; j < nodes.length; j++) {
                    re -= real[k][j] * field[2 * nodes[j]] - imaginary[k][j] * field[2 * nodes[j] + 1];
                    im -= real[k][j] * field[2 * nodes[j] + 1] + imaginary[k][j] * field[2 * nodes[j]];
                }
                field[2 * nodes[k]] = re;
                field[2 * nodes[k] + 1] = im;
            }
            within.forEach(part -> part.recover(field));
        }
    }

    /** Those that this part eliminates come first; the rest are in rising order. */
    private final int[] nodes;

    private final int inner;
    private final List<Condensation> halves = new ArrayList<>();
    private final int[] elements;
    /** For each half, or each element of a part that has none, where its nodes lie in this part. */
    private final int[][] rows;
    /** For each node that is left, how many of this part's elements meet there. */
    private final Map<Integer, Integer> uses = new TreeMap<>();

    static Condensation of(Mesh mesh) {
        int[] allUses = new int[mesh.nodes()];
        // One use too many keeps the contour's nodes to the end.
        Arrays.fill(allUses, 0, mesh.contour().solidNodes(), 1);
        List<Integer> all = IntStream.range(0, mesh.elements().size()).boxed().toList();
        all.forEach(element -> Arrays.stream(mesh.numbers(element)).forEach(node -> allUses[node]++));
        return new Condensation(mesh, all, allUses);
    }

    private Condensation(Mesh mesh, List<Integer> members, int[] allUses) {
        List<int[]> groups = new ArrayList<>();
        if (members.size() <= LEAF_ELEMENTS) {
            elements = members.stream().mapToInt(Integer::intValue).toArray();
            members.forEach(element -> groups.add(mesh.numbers(element)));
            groups.stream().flatMapToInt(Arrays::stream).forEach(node -> uses.merge(node, 1, Integer::sum));
        } else {
            elements = new int[0];
            List<Integer> sorted = alongLongerSide(mesh, members);
            int middle = sorted.size() / 2;
            for (List<Integer> part : List.of(sorted.subList(0, middle), sorted.subList(middle, sorted.size()))) {
                Condensation half = new Condensation(mesh, part, allUses);
                halves.add(half);
                groups.add(Arrays.copyOfRange(half.nodes, half.inner, half.nodes.length));
                half.uses.forEach((node, count) -> uses.merge(node, count, Integer::sum));
            }
        }
        List<Integer> order = new ArrayList<>(uses.keySet());
        uses.entrySet().removeIf(use -> use.getValue() == allUses[use.getKey()]);
        order.sort(Comparator.comparing(uses::containsKey));
        inner = order.size() - uses.size();
        nodes = order.stream().mapToInt(Integer::intValue).toArray();
        rows = groups.stream()
                .map(group -> Arrays.stream(group).map(order::indexOf).toArray())
                .toArray(int[][]::new);
    }

    private static List<Integer> alongLongerSide(Mesh mesh, List<Integer> members) {
        ToDoubleFunction<Integer> x = element -> mesh.elements().get(element).nodes().stream()
                .mapToDouble(Point::x)
                .sum();
        ToDoubleFunction<Integer> z = element -> mesh.elements().get(element).nodes().stream()
                .mapToDouble(Point::z)
                .sum();
        return members.stream()
                .sorted(Comparator.comparingDouble(extent(members, x) > extent(members, z) ? x : z))
                .toList();
    }

    private static double extent(List<Integer> members, ToDoubleFunction<Integer> coordinate) {
        DoubleSummaryStatistics range = members.stream().mapToDouble(coordinate).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Complex multiplications that one frequency takes. */
    double work() {
        return (Math.pow(nodes.length, 3) - Math.pow(nodes.length - inner, 3)) / 6
                + halves.stream().mapToDouble(Condensation::work).sum();
    }

    /** The matrix and load that are left on the contour's solid nodes, and the way back to the inner ones. */
    record Condensed(Front front, int first, Factors factors) {}

    Condensed condense(Assembler assembler) {
        Front front = new Front(nodes.length);
        Factors factors = new Factors();
        for (int k = 0; k < elements.length; k++) {
            assembler.add(elements[k], rows[k], front);
        }
        for (int k = 0; k < halves.size(); k++) {
            Condensed half = halves.get(k).condense(assembler);
            factors.within.add(half.factors());
            int[] to = rows[k];
            for (int i = 0; i < to.length; i++) {
                double[] re = half.front().real[half.first() + i];
                double[] im = half.front().imaginary[half.first() + i];
                for (int j = i; j < to.length; j++) {
                    front.add(to[i], to[j], re[half.first() + j], im[half.first() + j]);
                }
                front.addLoad(to[i], re[re.length - 1], im[im.length - 1]);
            }
        }
        for (int k = 0; k < inner; k++) {
            front.eliminate(k);
        }
        factors.real = Arrays.copyOf(front.real, inner);
        factors.imaginary = Arrays.copyOf(front.imaginary, inner);
        return new Condensed(front, inner, factors);
    }
}
