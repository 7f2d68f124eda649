package org.immersa.study;

import java.util.List;
import org.immersa.model.Model;

/**
 * @deprecated It was never meant for users, and stays for programs that already call it.
 */
@Deprecated
public final class EnergyHistory extends org.immersa.study.teaching.EnergyHistory {
    public EnergyHistory(Model model, List<Frame> frames) {
        super(model, frames);
    }
}
