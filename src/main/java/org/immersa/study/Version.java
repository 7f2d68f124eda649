package org.immersa.study;

/**
 * @deprecated It was never meant for users, and stays for programs that already call it.
 */
@Deprecated
public final class Version extends org.immersa.study.system.Version {
    private Version() {}
}
