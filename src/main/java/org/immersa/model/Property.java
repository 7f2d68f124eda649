package org.immersa.model;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One key of a model record. */
public final class Property {
    private final RecordComponent component;
    private final java.lang.reflect.Method accessor;
    private final Key key;
    private final boolean nullable;

    Property(RecordComponent component) {
        this.component = component;
        this.accessor = component.getAccessor();
        this.key = Objects.requireNonNull(component.getAnnotation(Key.class), () -> component + " lacks @Key");
        this.nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    public String name() {
        return component.getName();
    }

    public Key key() {
        return key;
    }

    public Class<?> type() {
        return component.getType();
    }

    /** The type of a list's elements or a map's values. */
    public Class<?> elementType() {
        Type[] arguments = ((ParameterizedType) component.getGenericType()).getActualTypeArguments();
        return (Class<?>) arguments[arguments.length - 1];
    }

    /** Whether null is a value, meaning "automatic" or "none". */
    public boolean nullable() {
        return nullable;
    }

    /** Whether a physics reads this key. */
    public boolean appliesTo(Equation physics) {
        return (key.onlyIn().length == 0 || List.of(key.onlyIn()).contains(physics))
                && !List.of(key.notIn()).contains(physics);
    }

    public boolean required() {
        return !nullable && !key.optional() && key.absent().isEmpty();
    }

    public @Nullable Object get(Object owner) {
        try {
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot read " + component, e);
        }
    }

    /** The value that stands for a key left out. Not for a required key. */
    public @Nullable Object whenAbsent() {
        Class<?> type = type();
        String text = key.absent();
        if (required()) {
            throw new IllegalStateException(component + " has no default");
        } else if (nullable) {
            return null;
        } else if (type == double.class) {
            return Double.valueOf(text);
        } else if (type == int.class) {
            return Integer.valueOf(text);
        } else if (type == boolean.class) {
            return Boolean.valueOf(text);
        } else if (type == String.class) {
            return text;
        } else if (type == Point.class) {
            String[] xz = text.split(",", -1);
            return new Point(Double.parseDouble(xz[0]), Double.parseDouble(xz[1]));
        } else if (type == List.class) {
            return List.of();
        } else if (type.isEnum()) {
            return Objects.requireNonNull(Schema.choices(type).get(text));
        }
        return Schema.create(type, Map.of());
    }
}
