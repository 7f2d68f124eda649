package org.immersa.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks every number of a record, and of the records in it, against the limits in its {@link Key}. */
public final class RangeChecks {
    private RangeChecks() {}

    /** The first value out of range, as a sentence. */
    public static Optional<String> firstFault(Object record) {
        for (Property property : Schema.properties(record.getClass())) {
            Optional<String> fault = fault(property, property.get(record));
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }

    private static Optional<String> fault(Property property, @Nullable Object value) {
        if (value instanceof Number number) {
            return limit(property.key(), number.doubleValue())
                    .map(limit -> property.name() + " is " + Units.plain(number.doubleValue()) + ", but must be "
                            + limit + ". Give a value in that range.");
        }
        if (value instanceof List<?> list) {
            return list.stream()
                    .flatMap(element -> fault(property, element).stream())
                    .findFirst();
        }
        if (value instanceof Record) {
            return firstFault(value).map(text -> property.key().inline() ? text : property.name() + "." + text);
        }
        return Optional.empty();
    }

    private static Optional<String> limit(Key key, double value) {
        String unit = key.unit().isEmpty() ? "" : " " + key.unit();
        if (!(Math.abs(value) <= 1e30)) {
            return Optional.of("a finite number, no larger than 1e30");
        } else if (value <= key.above()) {
            return Optional.of("above " + Units.plain(key.above()) + unit);
        } else if (value < key.atLeast()) {
            return Optional.of("at least " + Units.plain(key.atLeast()) + unit);
        } else if (value > key.atMost()) {
            return Optional.of("at most " + Units.plain(key.atMost()) + unit);
        }
        return Optional.empty();
    }
}
