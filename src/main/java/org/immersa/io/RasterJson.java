package org.immersa.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.immersa.compute.Spelling;
import org.immersa.io.format.GridFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Raster;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Raster} in a model file. Each property is written in place, as Base64 of zlib-compressed little-endian
 * float32, so that the file stands alone. One written by hand may name a grid file instead.
 */
final class RasterJson {
    private RasterJson() {}

    static Map<String, Object> members(Raster raster) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("columns", raster.columns());
        members.put("rows", raster.rows());
        Raster.PROPERTIES.forEach(name -> raster.values(name).ifPresent(values -> members.put(name, encode(values))));
        return members;
    }

    static Raster read(JsonValue object, String path) {
        Map<String, JsonValue> members = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        members.putAll(object.members(path));
        int columns = size(members.remove("columns"), object, path + ".columns");
        int rows = size(members.remove("rows"), object, path + ".rows");
        Map<String, float[]> properties = new HashMap<>();
        members.forEach((key, value) -> {
            String name = key.toLowerCase(Locale.ROOT);
            if (!Raster.PROPERTIES.contains(name)) {
                throw value.fault("\"" + key + "\" is not a key of " + path + ". Did you mean \""
                        + Spelling.nearest(key, Raster.PROPERTIES) + "\"?");
            }
            properties.put(name, values(value, path + "." + name, columns, rows));
        });
        return placed(object, path, () -> new Raster(columns, rows, properties));
    }

    private static int size(@Nullable JsonValue value, JsonValue object, String path) {
        if (value == null) {
            throw object.fault(path + " is missing. Add it.");
        }
        return (Integer) RecordReader.read(int.class, value, path);
    }

    private static float[] values(JsonValue value, String path, int columns, int rows) {
        if (value.content() instanceof String text) {
            return placed(value, path, () -> decode(text, columns, rows));
        }
        Map<String, JsonValue> members = value.members(path);
        if (members.size() != 1 || !members.keySet().iterator().next().equalsIgnoreCase("file")) {
            throw value.mismatch(path, "packed values, or { \"file\": \"name\" }");
        }
        String name = (String)
                RecordReader.read(String.class, members.values().iterator().next(), path + ".file");
        return placed(value, path, () -> {
            try {
                return GridFile.read(value.folder().resolve(name), GridFile.Options.sized(columns, rows))
                        .values(1, 1);
            } catch (java.nio.file.InvalidPathException e) {
                throw new BadInputException("\"" + name + "\" is no file name on this system. Rename the file.", e);
            }
        });
    }

    private static <T> T placed(JsonValue value, String path, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw value.fault(path + ": " + e.getMessage());
        }
    }

    private static String encode(float[] values) {
        ByteBuffer plain = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        plain.asFloatBuffer().put(values);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(plain.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    private static float[] decode(String text, int columns, int rows) {
        Raster.requireSize(columns, rows);
        String damaged =
                "its packed values are damaged, or are not " + columns + " x " + rows + ". Import the grid again.";
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            byte[] plain = in.readNBytes(Float.BYTES * columns * rows + 1);
            if (plain.length != Float.BYTES * columns * rows) {
                throw new BadInputException(damaged);
            }
            float[] values = new float[columns * rows];
            ByteBuffer.wrap(plain)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .get(values);
            return values;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(damaged, e);
        }
    }
}
