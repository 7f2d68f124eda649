package org.immersa.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.immersa.compute.Vectors;

/**
 * Starts a second JVM with the Vector API, for launches that bypass the jar's manifest and so cannot load it in place,
 * such as {@code java -cp}.
 */
final class Relaunch {
    private static final String MODULE = "jdk.incubator.vector";

    private Relaunch() {}

    /** The second JVM's exit status; empty if this one should do the work. */
    static OptionalInt ifNeeded(String[] args) {
        if (Vectors.available()
                || Boolean.getBoolean("immersa.scalar")
                || ModuleLayer.boot().findModule(MODULE).isPresent()
                || java.lang.module.ModuleFinder.ofSystem().find(MODULE).isEmpty()) {
            return OptionalInt.empty();
        }
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(
                List.of("--add-modules", MODULE, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(args));
        try {
            Process child = new ProcessBuilder(command).inheritIO().start();
            Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
            return OptionalInt.of(child.onExit().join().exitValue());
        } catch (IOException e) {
            // Scalar kernels give the same results, only later.
            return OptionalInt.empty();
        }
    }
}
