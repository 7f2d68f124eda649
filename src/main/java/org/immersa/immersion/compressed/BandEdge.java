package org.immersa.immersion.compressed;

import java.util.Optional;
import org.immersa.immersion.ring.SurveySpectrum;

/**
 * The error of an outside trace that comes from the top of a library's band. No finer fit removes it, so a run with too much
 * of it is made again with the live exterior. Two kinds of run send out far more at the top of the band than the trials do: a
 * source behind a shield or in a gas, and a very small edit under a wavelet with side lobes, which a remote library barely holds.
 *
 * <p>The factors are fitted to such runs, and give at least about a third of the true error, as {@link InsideReceivers} does.
 *
 * @param ofTrace the error of a trace, over the root of the doubtful share of its energy
 * @param ofChange the same for the change that an edit makes
 */
record BandEdge(SurveySpectrum spectrum, double ofTrace, double ofChange) {
    /** Empty for a survey of neither kind. */
    static Optional<BandEdge> of(SurveySpectrum spectrum, SurveyParts parts) {
        if (parts.survey.localSources().touchesAnything()) {
            return Optional.of(new BandEdge(spectrum, 0.125, 0));
        }
        // A whole echo, heard by reciprocity, errs far less than the difference of two echoes that come through a fit.
        boolean wholeEcho = parts.isReferenceEmpty() && parts.reciprocal.size() == parts.sums.size();
        return spectrum.remote() && spectrum.hasSideLobes()
                ? Optional.of(new BandEdge(spectrum, 0.625, wholeEcho ? 0.3125 : 0.625))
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
