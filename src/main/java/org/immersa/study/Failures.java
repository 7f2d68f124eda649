package org.immersa.study;

/**
 * @deprecated It was never meant for users, and stays for programs that already call it.
 */
@Deprecated
public final class Failures extends org.immersa.study.system.Failures {
    private Failures() {}
}
