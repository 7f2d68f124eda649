package org.immersa.ui;

import java.util.ArrayList;
import java.util.List;
import org.immersa.ui.analysis.AnalysisFeature;
import org.immersa.ui.context.Feature;
import org.immersa.ui.editor.EditorFeature;
import org.immersa.ui.exchange.ExchangeFeature;
import org.immersa.ui.help.HelpFeature;
import org.immersa.ui.illusion.IllusionFeature;
import org.immersa.ui.inspection.InspectionFeature;
import org.immersa.ui.inspector.InspectorFeature;
import org.immersa.ui.inversion.InversionFeature;
import org.immersa.ui.lesson.LessonFeature;
import org.immersa.ui.project.ProjectFeature;
import org.immersa.ui.run.RunFeature;
import org.immersa.ui.survey.SurveyFeature;
import org.immersa.ui.sweep.SweepFeature;
import org.immersa.ui.tank.TankFeature;
import org.immersa.ui.theory.TheoryFeature;
import org.immersa.ui.traces.TracesFeature;
import org.immersa.ui.wavefield.WavefieldFeature;

/** Every feature of the window. They are installed in this order. */
final class Features {
    private Features() {}

    static List<Feature> all() {
        List<Feature> features = new ArrayList<>();
        // First, so that the opening run is under way while the rest is built.
        features.add(new RunFeature());
        features.add(new EditorFeature());
        features.add(new WavefieldFeature());
        features.add(new InspectorFeature());
        features.add(new TracesFeature());
        features.add(new TankFeature());
        features.add(new SweepFeature());
        features.add(new TheoryFeature());
        features.add(new SurveyFeature());
        features.add(new AnalysisFeature());
        features.add(new InspectionFeature());
        features.add(new InversionFeature());
        features.add(new IllusionFeature());
        features.add(new LessonFeature());
        features.add(new ProjectFeature());
        features.add(new ExchangeFeature());
        features.add(new HelpFeature());

        features.add(new WindowFeature());
        // Last, since it sorts the commands of all the others.
        features.add(new WorkspaceFeature());
        return features;
    }
}
