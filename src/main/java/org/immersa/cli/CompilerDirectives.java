package org.immersa.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Keeps the JVM's optimising compiler from spending seconds on the code that sets up a run. That code takes a few milliseconds a model, but it
 * inlines into huge methods. In a new process, compiling them would take a third of all processor time, and hold up the stepping loops in the queue.
 * A method that outgrows the limit is left to the quick compiler, and what it calls is still optimised.
 *
 * <p>Only Immersa's own launchers do this, since the directives hold for the whole process.
 */
public final class CompilerDirectives {
    /** In nodes of the compiler's graph. Its own limit is 80,000. */
    private static final int LARGEST_METHOD = 5000;

    /** With more processors the compiler is in nobody's way, and a model of very many contacts is set up a fifth sooner with its help. */
    private static final int MOST_PROCESSORS = 4;

    private static final List<String> SET_UP = List.of(
            "org/immersa/model/*.*",
            "org/immersa/io/*.*",
            "org/immersa/study/*.*",
            "org/immersa/fd/contact/*.*",
            "org/immersa/fd/grid/*.*",
            "org/immersa/fd/medium/*.*",
            "org/immersa/fd/physics/*.*",
            "org/immersa/fd/raster/*.*",
            "org/immersa/fd/scheme/*.*",
            "org/immersa/fd/*.<init>",
            "org/immersa/fd/stepping/CutStepper$*.*",
            "org/immersa/fd/stepping/Inlet.entries",
            "org/locationtech/*.*",
            "com/fasterxml/jackson/databind/*.*",
            "org/objectweb/*.*",
            "jdk/internal/org/*.*",
            "java/lang/invoke/*.*",
            "java/util/*.*",
            "*$$Lambda*.*");

    private CompilerDirectives() {}

    /** Returns at once, since reaching the JVM's management takes a fifth of a second. */
    public static void add() {
        if (Runtime.getRuntime().availableProcessors() > MOST_PROCESSORS) {
            return;
        }
        Thread thread = new Thread(CompilerDirectives::send, "compiler directives");
        thread.setDaemon(true);
        thread.start();
    }

    /** Whether the JVM took them. Without them the results are the same, and only come later. */
    static boolean send() {
        String directives = "[{match: [%s], c2: {MaxNodeLimit: %s}}]"
                .formatted(SET_UP.stream().collect(joining("\", \"", "\"", "\"")), LARGEST_METHOD);
        try {
            Path file = Files.createTempFile("immersa", ".json");
            file.toFile().deleteOnExit();
            Files.writeString(file, directives, StandardOpenOption.WRITE);
            Object answer = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {'"' + file.toString() + '"'}},
                            new String[] {String[].class.getName()});
            Files.delete(file);
            return String.valueOf(answer).contains("added");
        } catch (IOException | JMException | JMRuntimeException | IllegalStateException e) {
            return false;
        }
    }
}
