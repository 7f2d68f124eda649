package org.immersa.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A name that changes with any bit of some model records, numbers, and lists and maps of them. */
public final class Fingerprint {
    private final MessageDigest digest;

    private Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** 24 hexadecimal digits. */
    public static String of(Object... values) {
        Fingerprint fingerprint = new Fingerprint();
        fingerprint.add(Arrays.asList(values));
        return HexFormat.of().formatHex(fingerprint.digest.digest(), 0, 12);
    }

    private void add(@Nullable Object value) {
        if (value instanceof Number number) {
            digest.update(ByteBuffer.allocate(Double.BYTES)
                    .putDouble(number.doubleValue())
                    .array());
        } else if (value instanceof List<?> list) {
            add(list.size());
            list.forEach(this::add);

        } else if (value instanceof Map<?, ?> map) {
            add(List.copyOf(map.keySet()));
            add(List.copyOf(map.values()));

        } else if (value instanceof Model model && model.variants() != null) {
            // They change none of the model's own runs.
            add(model.withVariants(null));

        } else if (value instanceof Record) {
            add(value.getClass().getSimpleName());
            // Keys at their defaults are left out, so that a release that adds a key keeps its users' libraries.
            for (Property property : Schema.properties(value.getClass())) {
                Object member = property.get(value);
                // The compressed exterior is left out too. It was the default up to 1.6, and saved files name it.
                if (property.required()
                        || !(Objects.equals(member, property.whenAbsent())
                                || member == Immersion.Exterior.COMPRESSED)) {
                    add(property.name());
                    add(member);
                }
            }
        } else {
            digest.update((value + "\0").getBytes(StandardCharsets.UTF_8));
        }
    }
}
