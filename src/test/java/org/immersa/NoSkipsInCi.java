package org.immersa;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/** Where the variable CI is "true", a test that would skip itself for want of a tool or of outside data fails instead. */
public final class NoSkipsInCi implements TestExecutionExceptionHandler, LifecycleMethodExecutionExceptionHandler {
    static Throwable judged(Throwable fault, String ci) {
        return fault instanceof TestAbortedException && "true".equals(ci)
                ? new AssertionError("CI may skip no test. " + fault.getMessage(), fault)
                : fault;
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable fault) throws Throwable {
        throw judged(fault, System.getenv("CI"));
    }

    @Override
    public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable fault) throws Throwable {
        handleTestExecutionException(context, fault);
    }

    @Override
    public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable fault) throws Throwable {
        handleTestExecutionException(context, fault);
    }
}
