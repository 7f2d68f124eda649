package org.immersa.study.detection;

import java.util.List;

/** A model of how detection depends on x, which is a flaw's size or its logarithm, scaled to a mean of 0 and a spread of 1. */
interface Regression {
    /** Twice the gain in log-likelihood that one more parameter exceeds by chance once in twenty times. */
    double DEVIANCE = 3.841458820694124;

    double probability(double x);

    /** The x that is detected with some probability. */
    double quantile(double probability);

    /** The upper 95 % confidence bound on a quantile; infinite if the data set none. */
    double bound(double probability);

    /** Twice the log-likelihood that the slope gains, with the slope's sign. */
    double trend();

    /** A sentence for each way in which the data depart from the model. */
    List<String> doubts();
}
