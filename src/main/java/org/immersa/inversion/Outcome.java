package org.immersa.inversion;

import java.util.List;

/**
 * How an inversion ended.
 *
 * @param stop why, as a sentence
 * @param errors one standard deviation for each fitted number; infinite for one that the data does not feel
 * @param notes what the user should know
 * @param secondsAnIteration the mean cost of those made in this process
 */
public record Outcome(
        List<Iterate> history, String stop, List<Double> errors, List<String> notes, double secondsAnIteration) {
    public Iterate last() {
        return history.get(history.size() - 1);
    }
}
