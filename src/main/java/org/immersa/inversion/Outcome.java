package org.immersa.inversion;

import java.util.List;

/**
 * How an inversion ended.
 *
 * @param stop why, as a sentence
 * @param uncertainties one for each fitted number
 * @param allowances the faults of the data that were found
 * @param notes what the user should know
 * @param secondsAnIteration the mean cost of those made in this process
 */
public record Outcome(
        List<Iterate> history,
        String stop,
        Explanation explanation,
        List<Uncertainty> uncertainties,
        List<Allowance> allowances,
        List<String> notes,
        double secondsAnIteration) {
    /** One standard deviation of each fitted number. It is infinite for one that the data does not determine, and for all if the model does not explain the data. */
    public List<Double> errors() {
        return uncertainties.stream()
                .map(each -> explanation.explains() ? each.total() : Double.POSITIVE_INFINITY)
                .toList();
    }

    public Iterate last() {
        return history.get(history.size() - 1);
    }
}
