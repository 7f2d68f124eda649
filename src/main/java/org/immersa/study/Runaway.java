package org.immersa.study;

import java.util.Optional;
import org.immersa.study.teaching.UnstableRun;

/**
 * @deprecated It was never meant for users, and stays for programs that already call it.
 */
@Deprecated
public final class Runaway {
    private Runaway() {}

    public static Optional<String> verdict(Result result) {
        return UnstableRun.verdict(result);
    }
}
