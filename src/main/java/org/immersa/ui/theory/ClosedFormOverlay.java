package org.immersa.ui.theory;

import java.util.List;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.plot.Curve;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Outputs;
import org.immersa.study.run.Result;
import org.immersa.theory.ClosedForm;
import org.immersa.ui.context.PlotOverlay;

/** The exact trace at the receiver that is shown, with the run's misfit in its legend. */
final class ClosedFormOverlay implements PlotOverlay {
    private static final int COLOUR = 5;

    /** A component that symmetry keeps below this share of its fellows has no misfit of its own. */
    private static final double NEGLIGIBLE = 1e-3;

    @Override
    public List<Curve> onTrace(Result result, int station, int component) {
        Traces traces = result.traces();
        Traces.Station place = traces.stations().get(station);
        Traces.Component wanted = traces.components().get(component);
        Model model = World.VIRTUAL
                .of(result.model())
                .withReceivers(List.of(new Receiver.Single(place.name(), place.x(), place.z())));
        ClosedForm form = ClosedForm.of(model).orElse(null);
        if (form == null) {
            return List.of();
        }
        Traces usual = form.traces(traces.interval(), traces.samples(), () -> {});
        if (usual.stations().isEmpty()) {
            return List.of();
        }
        Traces exact = Outputs.of(Schema.with(model, "output", Schema.with(Output.PLAIN, "displacement", true)), usual);
        if (!exact.components().contains(wanted)) {
            return List.of();
        }
        double[] values = exact.trace(place.name(), wanted.name());
        double fellows = exact.components().stream()
                .filter(other -> other.unit().equals(wanted.unit()))
                .mapToDouble(other -> Misfit.peak(exact.trace(place.name(), other.name())))
                .max()
                .orElseThrow();
        String misfit = Misfit.peak(values) <= NEGLIGIBLE * fellows
                ? ""
                : ", misfit " + Units.plain(100 * Misfit.of(traces.trace(station, component), values), 2) + " %";
        return List.of(
                Curve.sampled(form.name() + misfit, traces.interval(), values).drawn(COLOUR, Curve.Style.DASHED));
    }
}
