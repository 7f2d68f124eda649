package org.immersa.model;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Material properties on a regular grid, each with depth changing fastest. Immutable. Two are equal when all their
 * values are, and {@link #toString} changes with any value, so a library's key does too.
 */
public final class Raster {
    /** The keys of {@link Material} that a raster may hold. */
    public static final List<String> PROPERTIES = List.of("vp", "vs", "density", "permittivity");

    private final int columns;
    private final int rows;
    private final float[] @Nullable [] values = new float[PROPERTIES.size()][];
    private final String digest;
    private final int[] extremes;

    /** Takes over the arrays. Throws {@link BadInputException} for a value that no material has. */
    public Raster(int columns, int rows, Map<String, float[]> properties) {
        requireSize(columns, rows);
        this.columns = columns;
        this.rows = rows;
        properties.forEach((name, array) -> {
            if (array.length != columns * rows) {
                throw new BadInputException(name + " has " + array.length + " values, but " + columns + " x " + rows
                        + " are needed. Give grids of one size.");
            }
            requireValid(name, array);
            values[PROPERTIES.indexOf(name)] = array;
        });
        digest = digest();
        extremes = findExtremes();
    }

    public static void requireSize(int columns, int rows) {
        if (columns < 1 || rows < 1 || (long) columns * rows > Limits.RASTER_POINTS) {
            throw new BadInputException("the grid has " + columns + " x " + rows + " points, but may have 1 to "
                    + Limits.RASTER_POINTS + ". Thin it, by taking only every second or third point.");
        }
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    boolean has(String property) {
        return PROPERTIES.contains(property) && values[PROPERTIES.indexOf(property)] != null;
    }

    /** A copy of a property's values, if the raster holds it. */
    public Optional<float[]> values(String property) {
        return Optional.ofNullable(values[PROPERTIES.indexOf(property)]).map(float[]::clone);
    }

    /** The plain material with the values of one point. */
    Material at(int index, Material plain) {
        return plain.uniform(
                value(0, index, plain.vp()),
                value(1, index, plain.vs()),
                value(2, index, plain.density()),
                value(3, index, plain.relativePermittivity()));
    }

    List<Material> extremes(Material plain) {
        return Arrays.stream(extremes).mapToObj(index -> at(index, plain)).toList();
    }

    private double value(int property, int index, double otherwise) {
        float[] array = values[property];
        return array == null ? otherwise : array[index];
    }

    /** The points where a speed, the density, a modulus or vs/vp is least or greatest, and that of the slowest solid. */
    private int[] findExtremes() {
        int[] found = new int[16];
        double[] best = new double[found.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int index = 0; index < columns * rows; index++) {
            double vp = value(0, index, 1);
            double vs = value(1, index, 1);
            double density = value(2, index, 1);
            double[] measures = {
                vp, vs, density, density * vp * vp, density * vs * vs, vs / vp, vs == 0 ? 0 : 1 / vs, value(3, index, 1)
            };
            for (int k = 0; k < found.length; k++) {
                double measure = k % 2 == 0 ? measures[k / 2] : -measures[k / 2];
                if (measure > best[k]) {
                    best[k] = measure;
                    found[k] = index;
                }
            }
        }
        return Arrays.stream(found).distinct().toArray();
    }

    private void requireValid(String name, float[] array) {
        boolean mayBeZero = name.equals("vs");
        for (int index = 0; index < array.length; index++) {
            if (!(array[index] < 1e9 && (array[index] > 1e-6 || (mayBeZero && array[index] == 0)))) {
                throw new BadInputException(
                        name + " is " + Units.plain(array[index]) + " at column " + (index / rows + 1) + ", row "
                                + (index % rows + 1) + ", but must " + (mayBeZero ? "be 0 or " : "")
                                + "lie between 1e-6 and 1e9. Fill any gaps, and check the byte order and number type.");
            }
        }
    }

    private String digest() {
        try {
            java.security.MessageDigest sha = java.security.MessageDigest.getInstance("SHA-256");
            for (float[] array : values) {
                ByteBuffer bytes = ByteBuffer.allocate(array == null ? 1 : Float.BYTES * array.length);
                if (array != null) {
                    bytes.asFloatBuffer().put(array);
                }
                sha.update(bytes);
            }
            return HexFormat.of().formatHex(sha.digest());
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Raster && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }

    @Override
    public String toString() {
        return columns + " x " + rows + " points of "
                + IntStream.range(0, values.length)
                        .filter(k -> values[k] != null)
                        .mapToObj(PROPERTIES::get)
                        .collect(Collectors.joining(", "))
                + ", SHA-256 " + digest;
    }
}
