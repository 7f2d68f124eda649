package org.immersa.study;

/**
 * @deprecated It was never meant for users, and stays for programs that already call it.
 */
@Deprecated
public final class Home extends org.immersa.study.system.Home {
    private Home() {}
}
