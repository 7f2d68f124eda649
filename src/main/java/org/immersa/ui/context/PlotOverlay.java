package org.immersa.ui.context;

import java.util.List;
import org.immersa.plot.Curve;
import org.immersa.study.run.Result;

/** Further curves on the plots of a result. Both methods run in the background. See {@link Display#redraw}. */
public interface PlotOverlay {
    /** On one trace: values against time. The station and the component are indices into the result's traces. */
    default List<Curve> onTrace(Result result, int station, int component) {
        return List.of();
    }

    /** On the gather: x is time, and y the station's number, counted from 1. */
    default List<Curve> onGather(Result result, int component) {
        return List.of();
    }
}
