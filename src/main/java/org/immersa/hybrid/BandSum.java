package org.immersa.hybrid;

/** Adds up the waves of many emitters at one point, for a band of as many frequencies as a vector has lanes. */
interface BandSum {
    /**
     * {@link BandSumWriter} gives the layout.
     *
     * @param start where {@code band}, {@code places} and the factors in {@code work} begin
     * @param sums where in {@code work} the vectors lie that it adds to, in the order of a {@link Motion}
     */
    void add(Object band, int start, int[] places, int emitters, Object work, int sums);
}
