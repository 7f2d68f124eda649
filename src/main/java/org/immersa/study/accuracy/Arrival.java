package org.immersa.study.accuracy;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * One wave at one place.
 *
 * @param wave as it comes, after any conversion
 * @param energy that passes each metre of its front, at each frequency of the {@link Band}
 * @param clinging times ω³ h², where ω is the angular frequency and h the spacing: the phase that it lost along a contact
 * @param echo the error of what scattered it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Arrival(Wave wave, Path path, double[] energy, double clinging, EchoError echo) {
    /** A body wave with the source's spectrum. */
    static Arrival of(Wave wave, Path path, double energy, Band band) {
        return new Arrival(wave, path, band.spectrum, 0, EchoError.NONE).times(k -> energy);
    }

    static double total(List<Arrival> all) {
        return all.stream().mapToDouble(each -> each.total()).sum();
    }

    boolean isScattered() {
        return !echo.equals(EchoError.NONE);
    }

    double total() {
        return Band.sum(energy);
    }

    Arrival times(IntToDoubleFunction factor) {
        double[] scaled = new double[energy.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = energy[k] * factor.applyAsDouble(k);
        }
        return new Arrival(wave, path, scaled, clinging, echo);
    }

    Arrival as(Wave next, Path other, EchoError error) {
        return new Arrival(next, other, energy, clinging, error);
    }
}
