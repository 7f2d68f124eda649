package org.immersa.immersion.compressed;

import java.util.Optional;
import org.immersa.immersion.ring.SurveySpectrum;
import org.immersa.immersion.surface.Survey;

/**
 * The error of an outside trace that comes from the top of a library's band. No finer fit removes it, so a run with too much
 * of it is made again with the live exterior. Two kinds of run send out far more at the top of the band than the trials do: a
 * source behind a shield or in a gas, and a very small edit under a wavelet with side lobes, which a remote library barely holds.
 *
 * <p>Both factors are fitted to such runs, and give a third to a half of the true error, as {@link InsideReceivers} does.
 *
 * @param ofTrace the error of a trace, over the root of the doubtful share of its energy
 * @param ofChange the same for the change that an edit makes
 */
record BandEdge(SurveySpectrum spectrum, double ofTrace, double ofChange) {
    /** Empty for a survey of neither kind. */
    static Optional<BandEdge> of(SurveySpectrum spectrum, Survey survey) {
        if (survey.localSources().touchesAnything()) {
            return Optional.of(new BandEdge(spectrum, 0.125, 0));
        }
        return spectrum.remote() && spectrum.hasSideLobes()
                ? Optional.of(new BandEdge(spectrum, 0.625, 0.625))
                : Optional.empty();
    }

    /**
     * The error at one station, in the sense of {@link Accuracy#worst}. Both arguments are norms over that of its trace.
     *
     * @param change of all that came through the library
     * @param doubtful of the {@link SurveySpectrum#doubtfulShare doubtful} part of that
     */
    double error(double change, double doubtful) {
        double inChange = change < Trial.FAINT_CHANGE ? 0 : ofChange * doubtful / change;
        return Math.max(ofTrace * doubtful, inChange / Accuracy.CHANGE_TOLERANCES);
    }
}
