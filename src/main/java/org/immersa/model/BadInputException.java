package org.immersa.model;

import java.util.function.Supplier;

/** Input that the user can mend. Its message is shown as it is, with no stack trace. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Does some work, and puts a name before any message about bad input. An empty name adds nothing. */
    public static <T> T naming(Object name, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw name.toString().isEmpty() ? e : new BadInputException(name + ": " + e.getMessage(), e);
        }
    }
}
