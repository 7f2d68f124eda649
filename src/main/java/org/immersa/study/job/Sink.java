package org.immersa.study.job;

import org.immersa.study.run.Result;

/** Where the results of a job go. The executor calls it in any order, from any of its threads. */
public interface Sink {
    void accept(Job.Shot shot, Result result);

    /** Whether an earlier try at the same job has left this shot's result, so that it need not be run again. */
    default boolean has(Job.Shot shot) {
        return false;
    }

    /** Gets each warning once for each variant, however many of its shots give it. */
    default void warn(int variant, String warning) {}

    /**
     * A shot has failed, or has been left out since another of its variant has. If this returns, the job carries on with
     * the other variants.
     */
    default void fail(Job.Shot shot, RuntimeException fault) {
        throw fault;
    }
}
