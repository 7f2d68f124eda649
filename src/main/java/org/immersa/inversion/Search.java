package org.immersa.inversion;

import java.util.List;
import org.immersa.model.Model;

/** One kind of inversion: how its unknowns make a model, and how it improves them stage by stage. */
interface Search {
    /** Takes the unknowns after each iteration, and the traces of their model. */
    interface Listener {
        void improved(double[] unknowns, double[][][] modelled);
    }

    /** The model that the waves to be explained are measured against. */
    Model reference();

    double[] start();

    Model model(double[] unknowns);

    List<String> stages(SurveyMisfit data);

    /** Carries out a stage, and says why it ended. */
    String run(int stage, double[] from, SurveyMisfit data, Listener listener);

    /** One standard deviation of each unknown, if it has few. It adds what the user should know of the result to {@code notes}. */
    List<Double> appraise(double[] found, SurveyMisfit data, List<String> notes);
}
