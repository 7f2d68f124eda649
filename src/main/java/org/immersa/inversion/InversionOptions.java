package org.immersa.inversion;

import java.util.List;
import java.util.Map;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.RangeChecks;
import org.immersa.model.Schema;
import org.jspecify.annotations.Nullable;

/** The choices that have defaults. */
public record InversionOptions(
        @Key(absent = "25", atLeast = 1, atMost = 10_000, help = "The most iterations in each stage.")
        int iterations,

        @Key(
                optional = true,
                unit = "Hz",
                help =
                        "The highest frequency of each early stage. A last one uses all. Left empty, they follow from the wavelet.")
        List<Double> stages,

        @Key(absent = "0.3", above = 0, atMost = 0.9, help = "No node of an image changes by more than this fraction.")
        double bound,

        @Key(
                unit = "m",
                atLeast = 0,
                help =
                        "Updates of an image are smoothed over this length. Left empty, a twelfth of the peak wavelength.")
        @Nullable
        Double smoothing,

        @Key(
                absent = "0.01",
                atLeast = 0,
                atMost = 1000,
                help = "The weight of total variation, which favours flat bodies with sharp edges.")
        double totalVariation,

        @Key(absent = "false", help = "Estimate each shot's wavelet from the data, even if the model's seems right.")
        boolean estimateWavelet,

        @Key(
                absent = "false",
                help = "The data is from point sources. Correct it to the line sources of two dimensions.")
        boolean pointSources,

        @Key(optional = true, help = "The numbers of the shots to use, from 1. Left empty, all.")
        List<Integer> shots,

        @Key(absent = "0", unit = "s", atLeast = 0, help = "Leave out all before this time.")
        double muteTime,

        @Key(unit = "m/s", above = 0, help = "The mute ends later by the offset over this speed.") @Nullable
        Double muteSpeed,

        @Key(absent = "0", unit = "m", atLeast = 0, help = "Leave out receivers nearer the source than this.")
        double leastOffset,

        @Key(unit = "m", above = 0, help = "Leave out receivers farther from the source than this.") @Nullable
        Double mostOffset,

        @Key(absent = "false", help = "Run the whole grid, to compare the cost.")
        boolean fullGrid) {
    public static final InversionOptions DEFAULT = Schema.create(InversionOptions.class, Map.of());

    public InversionOptions {
        stages = List.copyOf(stages);
        shots = List.copyOf(shots);
    }

    /** Throws {@link BadInputException} for a value out of range. */
    public void require() {
        RangeChecks.firstFault(this).ifPresent(fault -> {
            throw new BadInputException("invert: " + fault);
        });
        if (!stages.stream().allMatch(frequency -> frequency > 0 && Double.isFinite(frequency))) {
            throw new BadInputException(
                    "invert: stages is " + stages + ", but each must be a frequency above 0. Give them in Hz.");
        }
    }
}
