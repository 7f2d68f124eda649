package org.immersa.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one component of a model record. The file reader and writer, range checks, sweeps and the inspector all
 * work from this one description, through {@link Schema}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Key {
    /** One sentence for the user. */
    String help() default "";

    String unit() default "";

    /** The value of a number, flag or choice that a file leaves out. */
    String absent() default "";

    /** Whether a text, list or record may be left out: it is then empty, or made of its own defaults. */
    boolean optional() default false;

    /** Whether the component's own keys stand directly in its owner's object. */
    boolean inline() default false;

    /** The only physics that read this key; none listed means all. The others keep it and pass it over. */
    Equation[] onlyIn() default {};

    /** Physics that pass this key over. */
    Equation[] notIn() default {};

    double above() default Double.NEGATIVE_INFINITY;

    double atLeast() default Double.NEGATIVE_INFINITY;

    double atMost() default Double.POSITIVE_INFINITY;
}
