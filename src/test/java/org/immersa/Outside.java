package org.immersa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Data and programs from outside the project. A test that asks for one is skipped, with a message, where it is absent. */
public final class Outside {
    /** Debian's packages install for this one, which need not be the first on the path. */
    private static final String PYTHON = Files.exists(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

    /** How a program ended. */
    public record Exit(int status, String output) {}

    private Outside() {}

    public static Path data(String name) {
        Path file = Path.of("..", "shared", "data", name).toAbsolutePath();
        assumeTrue(Files.exists(file), "the outside data file " + name + " is absent");
        return file;
    }

    /** Runs a script in a folder, with numpy as np and segyio at hand. Its assertions must hold. */
    public static void python(Path folder, String script) {
        String imports = "import sys\ntry:\n  import numpy as np, segyio\nexcept ImportError:\n  sys.exit(77)\n";
        Exit exit = run(folder, List.of(PYTHON, "-c", imports + script));
        assumeTrue(exit.status != 77, "Python with numpy and segyio is not installed");
        assertThat(exit.status).as(exit.output).isZero();
    }

    /** The status is 77 for a program that is not there. */
    public static Exit run(Path folder, List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Exit(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            return new Exit(77, e.toString());
        }
    }
}
