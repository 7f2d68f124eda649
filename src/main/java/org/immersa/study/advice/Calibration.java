package org.immersa.study.advice;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.immersa.compute.AtomicFile;

/**
 * How this machine's runs and builds have compared with their estimates: a factor for each kind of work, kept in a file.
 * Safe for any thread. It serves only estimates, so a file that cannot be read or written is passed over.
 */
public final class Calibration {
    /** Each measurement multiplies a factor by (measured ratio / factor) to this power. */
    private static final double RATE = 0.4;
    /** One measurement counts for no more than this, since a run that was paused or shared the machine may be off by any amount. */
    private static final double MOST_RATIO = 10;

    /** Work that is estimated at less than this many seconds is mostly the wait for Java's compiler, the first few times. */
    private static final double SHORT_SECONDS = 0.5;

    private static final int WARM_UP_RUNS = 3;

    private static final long NANOS_BETWEEN_SAVES = 2_000_000_000L;

    private final Path file;
    private final Map<String, Double> factors = new HashMap<>();
    private final Map<String, Integer> runsInThisProcess = new HashMap<>();
    private boolean read;
    private long lastSave = System.nanoTime() - NANOS_BETWEEN_SAVES;

    public Calibration(Path file) {
        this.file = file;
    }

    /** What an estimate should be multiplied by. {@code kind} is the work, such as "full", and {@code variety} the sort of model. A variety that was never measured gets the factor of its whole kind. */
    synchronized double factor(String kind, String variety) {
        readOnce();
        return factors.getOrDefault(kind + "." + variety, factors.getOrDefault(kind, 1.0));
    }

    /** Takes note of one measurement. {@code estimated} is the estimate before any factor. */
    synchronized void learn(String kind, String variety, double estimated, double measured) {
        readOnce();
        double ratio = Math.max(1 / MOST_RATIO, Math.min(MOST_RATIO, measured / estimated));
        boolean warm = runsInThisProcess.merge(kind + "." + variety, 1, Integer::sum) > WARM_UP_RUNS;
        if (Double.isNaN(ratio) || (estimated < SHORT_SECONDS && !warm)) {
            return;
        }
        boolean isNew = !factors.containsKey(kind + "." + variety);
        factors.merge(kind + "." + variety, ratio, Calibration::moved);
        factors.put(kind, moved(factors.getOrDefault(kind, 1.0), ratio));
        if (isNew || System.nanoTime() - lastSave >= NANOS_BETWEEN_SAVES) {
            save();
        }
    }

    private static double moved(double factor, double ratio) {
        return factor * Math.pow(ratio / factor, RATE);
    }

    private void readOnce() {
        if (read) {
            return;
        }
        read = true;
        try (Reader in = Files.newBufferedReader(file)) {
            Properties saved = new Properties();
            saved.load(in);
            for (String key : saved.stringPropertyNames()) {
                double factor = Double.parseDouble(saved.getProperty(key));
                if (factor >= 1 / MOST_RATIO && factor <= MOST_RATIO) {
                    factors.put(key, factor);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            factors.clear();
        }
    }

    private void save() {
        lastSave = System.nanoTime();
        Properties saved = new Properties();
        factors.forEach((key, factor) -> saved.setProperty(key, String.valueOf(factor)));

        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFile.write(
                    file,
                    out -> saved.store(
                            out, "Measured over estimated times and sizes. Delete this file to start afresh."));
        } catch (IOException e) {
            // Estimates then start afresh the next time.
        }
    }
}
