package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.immersa.inversion.Calibration.Channel;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;

/** Checks a whole survey against what is expected of it. What one shot shows of the wavelet or of a channel also serves the shots in which the target hides it. */
final class DataCheck {
    /** No start is so far off that the data is this many times as strong or as weak. */
    private static final double WRONG_GAIN = 30;

    private DataCheck() {}

    /**
     * What is unknown in each shot. Throws {@link BadInputException} for data in another unit that has no arrival by which to find it.
     *
     * @param estimate whether the wavelets are to be found even if they seem right
     * @param fitted whether the unknowns have been fitted once
     */
    static List<Calibration> of(
            String name, List<ShotCheck.Pair> pairs, double samplesAPeriod, boolean estimate, boolean fitted) {
        List<ShotCheck> checks =
                pairs.stream().map(pair -> new ShotCheck(pair, samplesAPeriod)).toList();
        // While other shots have clear paths, they keep the target's delay from being lost in one shot's wavelet.
        boolean anchored = checks.stream().anyMatch(ShotCheck::hasClearPath);
        boolean findWavelets = estimate
                || checks.stream()
                        .anyMatch(check -> check.hasAnotherWavelet(fitted || (anchored && !check.hasClearPath())));
        double strength = Rows.median(checks.stream().mapToDouble(ShotCheck::strength));
        if (!findWavelets && !fitted && Math.abs(Math.log(strength)) > Math.log(WRONG_GAIN)) {
            throw new BadInputException(name + ": its traces are " + Units.plain(strength, 2)
                    + " times as strong as the model's, and share no arrival with them by which to scale them. Without one they must be within a factor of "
                    + Units.plain(WRONG_GAIN)
                    + ". Check their unit, the source's amplitude and the mutes, or have the wavelet estimated.");
        }
        OptionalInt filter = findWavelets ? OptionalInt.of(shortestFilter(checks)) : OptionalInt.empty();
        List<Calibration> own =
                checks.stream().map(check -> check.calibration(filter)).toList();

        // By channel: what each shot that can judge it has found.
        Map<String, List<Channel>> votes = new HashMap<>();
        for (int shot = 0; shot < own.size(); shot++) {
            List<TraceReader.Place> places = pairs.get(shot).places();
            for (int k = 0; k < places.size(); k++) {
                if (checks.get(shot).tells(k)) {
                    votes.computeIfAbsent(places.get(k).name(), unused -> new ArrayList<>())
                            .add(own.get(shot).channels().get(k));
                }
            }
        }
        return IntStream.range(0, own.size())
                .mapToObj(shot -> {
                    Calibration found = own.get(shot);
                    List<Channel> channels = IntStream.range(0, found.channels().size())
                            .mapToObj(k -> found.channels().get(k) == Channel.SOUND
                                            && checks.get(shot).tells(k)
                                    ? agreed(votes.getOrDefault(
                                            pairs.get(shot).places().get(k).name(), List.of()))
                                    : found.channels().get(k))
                            .toList();
                    return new Calibration(found.lag(), found.reach(), channels, found.gains());
                })
                .toList();
    }

    /** A longer filter can take up more of the target's echo, so it must explain 15 % of what a shorter one leaves. */
    private static int shortestFilter(List<ShotCheck> checks) {
        int chosen = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int filter = 0; filter < ShotCheck.FILTERS; filter++) {
            int tried = filter;
            double left = checks.stream()
                    .mapToDouble(check -> check.leftBy(tried))
                    .average()
                    .orElse(0);
            if (left < 0.85 * least - 1e-4) {
                least = left;
                chosen = filter;
            }
        }
        return chosen;
    }

    /** An unknown gain costs a sound trace little, so a third of the shots is enough to suspect it. */
    private static Channel agreed(List<Channel> votes) {
        return 2 * Collections.frequency(votes, Channel.DEAD) > votes.size()
                ? Channel.DEAD
                : 3 * Collections.frequency(votes, Channel.SCALED) >= votes.size() ? Channel.SCALED : Channel.SOUND;
    }
}
