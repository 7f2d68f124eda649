package org.immersa.study.advice;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.immersa.immersion.cache.RunLog;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.model.Model;
import org.immersa.model.Units;

/**
 * The cheapest way for some runs to get the echoes of their exterior.
 *
 * <p>Nobody knows how many more runs will follow. So a library is built as soon as the job at hand and the earlier live runs of
 * the same exterior would together have repaid it. The total then stays within twice that of the best choice in hindsight.
 *
 * @param sentence what was chosen and why, for the user
 */
public record ExteriorChoice(Way way, String sentence) {
    public enum Way {
        /** The exterior is stepped beside each run. */
        LIVE,
        /** The library is built as far as it needs no probes. If that misses the tolerance, the choice is made again. */
        NO_PROBES,
        /** The library is built as far as the tolerance needs. */
        WHOLE
    }

    public boolean usesLibrary() {
        return way != Way.LIVE;
    }

    /** Weighs the ways for one library. Costs are in seconds of one thread, and a thread that waits counts as one that works. */
    public static final class Chooser {

        /** What refining a library costs, as a share of its build. */
        private static final double REFINEMENT = 0.3;

        private final Estimator estimator;
        private final Library library;
        private final Model model;
        private final Map<String, RunLog.Tally> earlier;
        private final int threads;
        private final double fullRun;

        /** {@code earlier} holds the live runs of the model's exterior so far, by survey. */
        public Chooser(Estimator estimator, Library library, Model model, Map<String, RunLog.Tally> earlier) {
            this.estimator = estimator;
            this.library = library;
            this.model = model;
            this.earlier = earlier;
            threads = estimator.threads();
            fullRun = threads * estimator.coarseSeconds(model);
        }

        /** The choice for so many runs in all, which between them have the surveys of some shots. */
        public ExteriorChoice choose(List<Model> shots, int runs) {
            Estimate.LibraryEstimate cost = estimator.ofLibrary(model, library);
            boolean unprobed = library instanceof CompressedLibrary compressed && compressed.mayDoWithoutProbes(model);
            Way way = unprobed ? Way.NO_PROBES : Way.WHOLE;
            String kind = unprobed ? "minimal library" : "library";
            if (cost.built() && Advice.missesTolerance(model, library)) {
                return live("its library misses the tolerance");
            }
            int missing = library.missingSurveyRuns(shots);
            if (cost.built() && missing == 0) {
                return new ExteriorChoice(way, "The exterior comes from a stored " + kind + ".");
            }
            if (!unprobed && library.whyTooLarge().isPresent()) {
                return live("a library would be too large for this machine");
            }
            double saving = estimator.liveSeconds(model) - cost.localSeconds();
            if (saving <= 0) {
                return live("a run through a library would be no faster");
            }
            double core = cost.built() ? 0 : threads * estimator.coreSeconds(model, library);
            double build = core + missing * fullRun;
            Set<String> surveys = shots.stream().map(RunLog::surveyOf).collect(Collectors.toSet());
            double saved = saving * threads * Math.ceil((double) runs / threads);
            int before = 0;
            for (Map.Entry<String, RunLog.Tally> survey : earlier.entrySet()) {
                // The runs of another survey help to repay only the core, and would have needed their own reference
                // run.
                double gain = surveys.contains(survey.getKey())
                        ? saving * survey.getValue().threads()
                        : core == 0 ? 0 : saving * survey.getValue().threads() - referenceRun();
                saved += Math.max(0, gain);
                before += gain > 0 ? survey.getValue().runs() : 0;
            }
            String counted = (runs == 1 ? "this run" : "these " + runs + " runs")
                    + (before == 0 ? "" : " and " + before + " earlier one" + (before == 1 ? "" : "s"));
            String price = "the " + Units.duration(build / threads) + " that ";
            return saved >= build
                    ? new ExteriorChoice(
                            way,
                            "The exterior comes from a " + kind + ", since " + counted + " would repay " + price
                                    + "it takes to " + (cost.built() ? "extend." : "build."))
                    : live(counted + " would not repay " + price + (cost.built() ? "the " : "a ") + kind + " takes to "
                            + (cost.built() ? "extend" : "build"));
        }

        private double referenceRun() {
            return library.missingSurveyRuns(model) > 0 ? fullRun : 0;
        }

        private static ExteriorChoice live(String reason) {
            return new ExteriorChoice(Way.LIVE, "The exterior is stepped live, since " + reason + ".");
        }

        /** Whether the live runs so far would have repaid the probes of a library that has none, or a refinement of one that has. */
        public boolean repaysGrowth() {
            if (!(library instanceof CompressedLibrary compressed)
                    || !compressed.canImprove()
                    || library.whyTooLarge().isPresent()) {
                return false;
            }
            double growth =
                    threads * estimator.probeSeconds(model, library) * (compressed.hasProbes() ? REFINEMENT : 1);
            int waited =
                    earlier.values().stream().mapToInt(RunLog.Tally::threads).sum();
            return waited * estimator.liveSeconds(model) >= growth;
        }
    }
}
