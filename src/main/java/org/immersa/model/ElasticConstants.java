package org.immersa.model;

import static org.immersa.model.Equation.ACOUSTIC;
import static org.immersa.model.Equation.SH;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A material's {@code stiffness} as it is typed, in Voigt's notation: 1 is x, 2 is y and 3 is z. Each physics needs only some of
 * the constants. The solvers work with a {@link Stiffness}.
 */
public record ElasticConstants(
        @Key(
                unit = "Pa",
                above = 0,
                notIn = {SH, ACOUSTIC},
                help = "Density times the squared speed of P waves along x.")
        @Nullable
        Double c11,

        @Key(
                unit = "Pa",
                notIn = {SH, ACOUSTIC},
                help = "The stress along x that a unit strain along z makes.")
        @Nullable
        Double c13,

        @Key(unit = "Pa", above = 0, notIn = SH, help = "Density times the squared speed of P waves along z.") @Nullable
        Double c33,

        @Key(unit = "Pa", above = 0, notIn = ACOUSTIC, help = "Density times the squared speed of S waves along z.")
        @Nullable
        Double c55,

        @Key(unit = "Pa", above = 0, onlyIn = SH, help = "Density times the squared speed of SH waves along x.")
        @Nullable
        Double c66) {

    /** Angles, and the constants that couple a shear to another strain, which vanish unless the axes are turned. */
    private static final Pattern TILT = Pattern.compile(
            "tilt.*|theta|phi|dip|angle|azimuth|rotation|c[1-3][4-6]|c[4-6][1-3]|c(45|46|56|54|64|65)",
            Pattern.CASE_INSENSITIVE);

    /** Why a record does not take a key that other programs have, if that is a material's tilt. It follows the key's name. */
    public static Optional<String> refusal(Class<?> recordType, String key) {
        if (recordType != Material.class && recordType != ElasticConstants.class) {
            return Optional.empty();
        }
        if (TILT.matcher(key).matches()) {
            return Optional.of("It would tilt the axes of symmetry, but they must lie along x and z."
                    + " Remove it, and turn the shapes and the survey instead.");
        }
        return key.equalsIgnoreCase("c44")
                ? Optional.of("With a vertical axis of symmetry it equals c55. Give that.")
                : Optional.empty();
    }
}
