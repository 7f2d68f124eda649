package org.immersa.inversion;

import java.util.List;
import org.immersa.model.Model;

/** One kind of inversion: how its unknowns make a model, and how it improves them stage by stage. */
interface Search {
    /** Takes the unknowns after each iteration, the traces of their model, and what an optimiser with a memory needs to go on from there. */
    interface Listener {
        void improved(double[] unknowns, double[][][] modelled, double cost, double[] gradient);

        default void improved(double[] unknowns, double[][][] modelled) {
            improved(unknowns, modelled, 0, new double[0]);
        }
    }

    /** The model that the waves to be explained are measured against. */
    Model reference();

    double[] start();

    Model model(double[] unknowns);

    List<String> stages(SurveyMisfit data);

    /** Carries out a stage, and says why it ended. {@code past} are the iterations that an interrupted run made in it. They are taken as they are, and the listener does not get them. */
    String run(int stage, double[] from, List<Checkpoint.Entry> past, SurveyMisfit data, Listener listener);

    /** The error of each unknown, if it has few. It adds what the user should know of the result to {@code notes}. */
    List<Uncertainty> appraise(double[] found, double[][][] modelled, SurveyMisfit data, List<String> notes);
}
