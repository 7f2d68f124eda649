package org.immersa.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.immersa.compute.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Key} descriptions of model records, and builds and edits records by key. */
public final class Schema {
    private static final ClassValue<List<Property>> PROPERTIES = new ClassValue<>() {
        @Override
        protected List<Property> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents()).map(Property::new).toList();
        }
    };

    private Schema() {}

    public static List<Property> properties(Class<?> recordType) {
        return PROPERTIES.get(recordType);
    }

    /** The records that a sealed interface permits, by the name that a file gives as "type". */
    public static Map<String, Class<?>> variants(Class<?> sealedType) {
        Map<String, Class<?>> variants = new TreeMap<>();
        for (Class<?> variant : sealedType.getPermittedSubclasses()) {
            variants.put(typeName(variant), variant);
        }
        return variants;
    }

    /** A variant's name in files: {@code ToneBurst} is "toneBurst". */
    public static String typeName(Class<?> variant) {
        String name = variant.getSimpleName();
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** An enum's constants by their names in files. */
    public static Map<String, Object> choices(Class<?> enumType) {
        Map<String, Object> choices = new LinkedHashMap<>();
        for (Object constant : enumType.getEnumConstants()) {
            choices.put(choiceName((Enum<?>) constant), constant);
        }
        return choices;
    }

    public static String choiceName(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A record with the given values, and defaults for the rest. */
    public static <R> R create(Class<R> type, Map<String, ? extends @Nullable Object> values) {
        List<Property> properties = properties(type);
        values.keySet().forEach(key -> requireKey(type, key));
        Class<?>[] types = properties.stream().map(Property::type).toArray(Class<?>[]::new);
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Property property : properties) {
            arguments.add(values.containsKey(property.name()) ? values.get(property.name()) : property.whenAbsent());
        }
        try {
            return type.getDeclaredConstructor(types).newInstance(arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("Cannot make a " + type.getSimpleName() + " from " + values, e);
        }
    }

    /** A copy of a record with one component replaced. */
    public static <R> R with(R record, String name, @Nullable Object value) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (Property property : properties(record.getClass())) {
            values.put(property.name(), property.get(record));
        }
        values.put(name, value);
        @SuppressWarnings("unchecked") // Records are final, so the class is exactly R or a variant of it.
        Class<R> type = (Class<R>) record.getClass();
        return create(type, values);
    }

    private static void requireKey(Class<?> type, String key) {
        if (properties(type).stream().noneMatch(property -> property.name().equals(key))) {
            throw new IllegalArgumentException(Spelling.unknown(
                    type.getSimpleName() + " has no key",
                    key,
                    properties(type).stream().map(Property::name).toList()));
        }
    }
}
