package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.ring.ChannelSum;

/** Records some {@link ChannelSum}s in a full run. */
final class Recorder {
    private final List<ChannelSum> sums;
    private final double[][] byTerm;

    /** Records a solver's first so many steps. */
    Recorder(Solver solver, List<ChannelSum> sums, int steps) {
        this.sums = sums;
        Footprints terms = new Footprints(
                sums.stream().flatMap(sum -> sum.footprints.channels().stream()).toList());
        byTerm = new double[terms.size()][steps];
        solver.record(terms, (step, values) -> {
            for (int term = 0; step < steps && term < values.length; term++) {
                byTerm[term][step] = values[term];
            }
        });
    }

    /** After the run: the first so many steps of each sum. */
    double[][] traces(int steps) {
        double[][] traces = new double[sums.size()][];
        for (int k = 0, first = 0; k < traces.length; k++) {
            int end = first + sums.get(k).footprints.size();
            traces[k] = Arrays.copyOf(sums.get(k).of(Arrays.copyOfRange(byTerm, first, end)), steps);
            first = end;
        }
        return traces;
    }

    /** The hashes of some sums, as a row of a table. */
    static double[] hashes(List<ChannelSum> sums) {
        return sums.stream().mapToDouble(sum -> (double) sum.hash).toArray();
    }

    /** The place of each hash in such a row. */
    static Map<Long, Integer> places(double[] hashes) {
        Map<Long, Integer> places = new HashMap<>();
        for (int k = 0; k < hashes.length; k++) {
            places.put((long) hashes[k], k);
        }
        return places;
    }
}
