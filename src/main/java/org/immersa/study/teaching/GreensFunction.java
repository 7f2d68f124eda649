package org.immersa.study.teaching;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Surfaces;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** The response of a model's exterior between two points: what its library stands for, in the band of its wavelet. */
public final class GreensFunction {
    private GreensFunction() {}

    /** The traces at one point of the first source, moved to another with unit amplitude, with S_rec emptied. */
    public static Traces between(Study study, Model model, Point from, Point to, Monitor monitor) {
        return study.run(experiment(study, model, from, to), Mode.FULL, monitor).traces();
    }

    /** The traces between two points with no shapes at all, which leaves the direct waves and the echoes of the edges. */
    public static Traces withoutShapes(Study study, Model model, Point from, Point to, Monitor monitor) {
        return study.run(experiment(study, model, from, to).withShapes(List.of()), Mode.FULL, monitor)
                .traces();
    }

    private static Model experiment(Study study, Model model, Point from, Point to) {
        study.require(model, Mode.FULL, Monitor.NONE);
        Source first = model.sources().get(0);
        return Schema.with(Surfaces.background(model), "shots", null)
                .withImmersion(null)
                .withSources(List.of(Source.of(first.mechanism(), from.x(), from.z(), first.wavelet())))
                .withReceivers(List.of(new Receiver.Single("to", to.x(), to.z())));
    }
}
