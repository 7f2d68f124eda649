package org.immersa.model;

/** How a source acts on the medium. */
public sealed interface Mechanism {
    /** The unit of the source's amplitude, in a model of P-SV waves. Unless overridden, that of {@link Couples}. */
    default String amplitudeUnit() {
        return "N";
    }

    default String amplitudeUnit(Equation physics) {
        return amplitudeUnit();
    }

    /** Whether a physics has this kind of source. */
    default boolean suits(Equation physics) {
        return physics == Equation.ELASTIC || physics == Equation.POROELASTIC;
    }

    /** The source that radiates alike in all directions. */
    static Mechanism monopole(Equation physics) {
        return switch (physics) {
            case SH -> new Force(new Point(0, 1));
            case ELECTROMAGNETIC -> new Current();
            default -> new Explosion();
        };
    }

    /** Injects volume at the rate amplitude * wavelet. */
    record Explosion() implements Mechanism {
        @Override
        public String amplitudeUnit() {
            return "m²/s";
        }

        @Override
        public boolean suits(Equation physics) {
            return physics != Equation.SH && physics != Equation.ELECTROMAGNETIC;
        }
    }

    /** A line force of amplitude * wavelet. For SH waves it points along y. */
    record Force(
            @Key(absent = "0, 1", notIn = Equation.SH, help = "Any length but zero; [0, 1] points down.")
            Point direction)
            implements Mechanism {
        @Override
        public String amplitudeUnit() {
            return "N/m";
        }

        @Override
        public boolean suits(Equation physics) {
            return physics != Equation.ELECTROMAGNETIC;
        }
    }

    /** An electric current of amplitude * wavelet along y. */
    record Current() implements Mechanism {
        @Override
        public String amplitudeUnit() {
            return "A";
        }

        @Override
        public boolean suits(Equation physics) {
            return physics == Equation.ELECTROMAGNETIC;
        }
    }

    /** Two opposite {@link #monopole}s close together. The amplitude is the strength of one times their distance. */
    record Dipole(
            @Key(absent = "0, 1", help = "From the negative pole to the positive; [0, 1] points down.")
            Point direction) implements Mechanism {
        @Override
        public String amplitudeUnit() {
            return "m³/s";
        }

        @Override
        public String amplitudeUnit(Equation physics) {
            return switch (physics) {
                case SH -> "N";
                case ELECTROMAGNETIC -> "A·m";
                default -> amplitudeUnit();
            };
        }

        @Override
        public boolean suits(Equation physics) {
            return true;
        }
    }

    /** A moment tensor: xz stands for forces along x that are set apart along z. */
    record Moments(double xx, double zz, double xz, double zx) {}

    /** Pairs of opposite forces in a solid, with a moment of amplitude * wavelet * {@link #moments} for each metre along y. */
    interface Couples {
        Moments moments();
    }

    record MomentTensor(
            @Key(absent = "0") double xx,
            @Key(absent = "0") double zz,
            @Key(absent = "0") double xz) implements Mechanism, Couples {
        @Override
        public Moments moments() {
            return new Moments(xx, zz, xz, xz);
        }
    }

    /** Slip on a fault, in the convention of Aki and Richards with x to the north. Only its part in the plane radiates. */
    record DoubleCouple(
            @Key(unit = "°", absent = "45", help = "Of the fault, from the horizontal.")
            double dip,

            @Key(unit = "°", absent = "90", help = "Direction of slip: 90 is a thrust, -90 a normal fault.")
            double rake,

            @Key(unit = "°", absent = "90", help = "From +x; at 90 the fault runs across the model's plane.")
            double strike)
            implements Mechanism, Couples {
        @Override
        public Moments moments() {
            double xx =
                    -sin(dip) * sin(90 - rake) * sin(2 * strike) - sin(2 * dip) * sin(rake) * sin(strike) * sin(strike);
            double xz =
                    -sin(90 - dip) * sin(90 - rake) * sin(90 - strike) - sin(90 - 2 * dip) * sin(rake) * sin(strike);
            return new Moments(xx, sin(2 * dip) * sin(rake), xz, xz);
        }

        private static double sin(double degrees) {
            return StrictMath.sin(Math.toRadians(degrees));
        }
    }

    /** A push on one stress component alone: a moment tensor with that one entry. */
    record Stress(@Key(absent = "tzz") Part component) implements Mechanism, Couples {
        public enum Part {
            TXX,
            TZZ,
            TXZ
        }

        @Override
        public Moments moments() {
            double shear = component == Part.TXZ ? 1 : 0;
            return new Moments(component == Part.TXX ? 1 : 0, component == Part.TZZ ? 1 : 0, shear, shear);
        }
    }

    /** Forces that point outward. In an isotropic solid they make P waves only. */
    record PWave() implements Mechanism, Couples {
        @Override
        public Moments moments() {
            return new Moments(1, 1, 0, 0);
        }
    }

    /** Forces that turn about y. In an isotropic solid they make S waves only. */
    record SWave() implements Mechanism, Couples {
        @Override
        public Moments moments() {
            return new Moments(0, 0, 1, -1);
        }
    }
}
