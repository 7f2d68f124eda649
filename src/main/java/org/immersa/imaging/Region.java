package org.immersa.imaging;

import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.MaterialField;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/** All that one material fills, as rays see it. Regions are told apart by identity. */
final class Region {
    static final Region VOID = new Region(Phase.VOID, Material.VACUUM, null, null);

    /** One kind of wave in a region. Its trend is null where the material is uniform. */
    record Wave(SlownessCurve curve, @Nullable Supplier<SpeedTrend> trend) {
        /** Null for a speed of 0. */
        static @Nullable Wave uniform(double speed) {
            SlownessCurve curve = SlownessCurve.isotropic(speed);
            return curve == null ? null : new Wave(curve, null);
        }

        /** How many times faster than the curve says it is at a point. */
        double factor(Point at) {
            return trend == null ? 1 : trend.get().at(at.x(), at.z());
        }

        /** In m/s, straight down. */
        double speed(Point at) {
            return factor(at) / curve.along(0, 1).z();
        }
    }

    final Phase phase;
    final Material material;
    final @Nullable Wave longitudinal;
    final @Nullable Wave shear;

    private Region(Phase phase, Material material, @Nullable Wave longitudinal, @Nullable Wave shear) {
        this.phase = phase;
        this.material = material;
        this.longitudinal = longitudinal;
        this.shear = shear;
    }

    /** One of which only the speeds are known. */
    static Region uniform(double speed, double shearSpeed) {
        return new Region(
                Phase.SOLID, Material.elastic(speed, shearSpeed, 0), Wave.uniform(speed), Wave.uniform(shearSpeed));
    }

    /** What a named material fills in a model, with any changes that are laid over it. */
    static Region of(String name, Model model, MaterialMap map) {
        MaterialField own = model.settled(name).over(model.grid());
        Material middle = own.at(model.grid().width() / 2, model.grid().depth() / 2);
        Phase phase = Phase.of(middle, model.physics(), model.grid().spacing());
        if (phase == Phase.VOID) {
            return VOID;
        }
        boolean changed = model.visibleShapes().stream().anyMatch(shape -> shape.change() != null);
        MaterialField field = changed
                ? (x, z) -> map.nameAt(x, z).equals(name) ? map.at(x, z) : own.at(x, z)
                : model.settled(name).varies() ? own : null;
        return new Region(phase, middle, wave(model, middle, field, false), wave(model, middle, field, true));
    }

    private static @Nullable Wave wave(Model model, Material middle, @Nullable MaterialField field, boolean shear) {
        Equation physics = model.physics();
        SlownessCurve curve = SlownessCurve.of(middle, physics, shear);
        if (curve == null || field == null) {
            return curve == null ? null : new Wave(curve, null);
        }
        double reference = SlownessCurve.speed(middle, physics, shear);
        double wavelength = model.sources().isEmpty()
                ? 10 * model.grid().spacing()
                : reference / model.sources().get(0).wavelet().peakFrequency();
        return new Wave(
                curve,
                Lazy.of(() -> new SpeedTrend(model.grid(), wavelength, (x, z) -> {
                    // An imported grid may hold water, which a shear leg crosses as sound, and voids, which rays pass
                    // through.
                    Material here = field.at(x, z);
                    double speed = SlownessCurve.speed(here, physics, shear);
                    speed = speed > 0 ? speed : here.speed(physics);
                    return speed > 0 ? speed / reference : 1;
                })));
    }
}
