package org.immersa.study.detection;

import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/** Which columns of a table are fitted, and how. The options of {@code immersa pod} explain each key. */
public record PodOptions(
        @Key String size,
        @Key @Nullable String response,
        @Key @Nullable String hit,
        @Key @Nullable Double threshold,
        @Key @Nullable Double floor,
        @Key @Nullable Double ceiling,
        @Key @Nullable Scale sizeScale,
        @Key(absent = "linear") Scale responseScale,
        @Key(absent = "false") boolean asHits,
        @Key(absent = "logit") Link link) {

    public enum Scale {
        LINEAR,
        LOG;

        /** The value as it is fitted. */
        public double of(double value) {
            return this == LOG ? Math.log(value) : value;
        }

        public double inverse(double fitted) {
            return this == LOG ? Math.exp(fitted) : fitted;
        }
    }

    /** The function of the probability that is a straight line against the size, in a fit of hits and misses. */
    public enum Link {
        LOGIT,
        PROBIT
    }

    /** Whether only hits and misses are fitted, and not the responses themselves. */
    public boolean fitsHits() {
        return hit != null || asHits;
    }

    public Scale actualSizeScale() {
        return sizeScale != null ? sizeScale : fitsHits() ? Scale.LINEAR : Scale.LOG;
    }

    /** The column that tells how each flaw was seen. */
    public String outcome() {
        return response != null ? response : String.valueOf(hit);
    }

    /** Throws {@link BadInputException} for options that do not go together. Messages give those of the command. */
    public void check() {
        if ((response == null) == (hit == null)) {
            throw new BadInputException(
                    "give either --response with --threshold, for measured amplitudes, or --hit, for hits and misses.");
        } else if (hit != null && (threshold != null || floor != null || ceiling != null)) {
            throw new BadInputException(
                    "--threshold, --floor and --ceiling apply to a response, and --hit has none. Leave them out.");
        } else if (hit == null && threshold == null) {
            throw new BadInputException(
                    "--threshold is missing, but a response needs one. Give the least response that counts as a hit.");
        } else if (Stream.of(threshold, floor, ceiling).anyMatch(value -> value != null && !Double.isFinite(value))) {
            throw new BadInputException("--threshold, --floor and --ceiling must be finite numbers. Give such values.");
        } else if (threshold != null
                && ((floor != null && floor > threshold)
                        || (ceiling != null && ceiling < threshold)
                        || (floor != null && floor.equals(ceiling)))) {
            throw new BadInputException("--threshold is " + Units.plain(threshold) + ", but must lie between --floor"
                    + " and --ceiling, since no response beyond those is known. Change one of them.");
        } else if (responseScale == Scale.LOG && threshold != null && threshold <= 0) {
            throw new BadInputException("--threshold is " + Units.plain(threshold)
                    + ", but must be above 0 to have a logarithm. For responses in dB, use --response-scale linear.");
        }
    }
}
