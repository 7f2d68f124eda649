package org.immersa.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.immersa.compute.Vectors;
import org.immersa.model.BadInputException;
import org.immersa.study.system.Failures;
import org.immersa.study.system.Version;
import org.immersa.ui.Launcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status: 0 done, 2 bad input, 1 anything else. */
@Command(
        name = "immersa",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.VersionLine.class,
        description = "2-D wave modelling with immersive boundary conditions. With no command, opens the workbench.",
        subcommands = {
            CheckCommand.class,
            RunCommand.class,
            LibraryCommand.class,
            SweepCommand.class,
            PodCommand.class,
            ImageCommand.class,
            InvertCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            LessonCommand.class,
            ReverseCommand.class,
            VerifyCommand.class,
            BenchCommand.class,
        })
public final class Main implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "MODEL", description = "A model file to open.")
    private @Nullable Path model;

    private Main() {}

    public static void main(String[] args) {
        // Pictures are drawn with Java 2D, which would otherwise open the display that DISPLAY names. JavaFX ignores
        // this.
        System.setProperty("java.awt.headless", "true");
        System.getProperties().putIfAbsent(Vectors.INDEX_CHECKS, "0");
        CompilerDirectives.add();
        // System.out hides a failure to write.
        System.exit(Relaunch.ifNeeded(args)
                .orElseGet(() -> execute(
                        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, consoleCharset()),
                        new PrintWriter(System.err, true, consoleCharset()),
                        args)));
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        try {
            int status = commands(out, err).execute(args);
            if (out.checkError() && status == 0) {
                err.println(
                        "Cannot write to standard output. Check the free disk space, or the program that reads it.");
                return CommandLine.ExitCode.SOFTWARE;
            }
            return status;
        } catch (OutOfMemoryError e) {
            return report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static CommandLine commands(PrintWriter out, PrintWriter err) {
        return new CommandLine(new Main())
                .registerConverter(Path.class, Main::path)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((fault, all) -> {
                    err.println(fault.getMessage() + ". See '"
                            + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err));
    }

    /** In a locale that garbles the working folder's name, Java would look for a relative path in another folder. */
    private static Path path(String name) {
        Failures.garbled(name)
                .or(() -> new File(name).isAbsolute()
                        ? Optional.empty()
                        : Failures.garbled(System.getProperty("user.dir")).map("the working folder "::concat))
                .ifPresent(reason -> {
                    throw new CommandLine.TypeConversionException(reason);
                });
        return Path.of(name);
    }

    private static int report(Throwable fault, PrintWriter err) {
        Optional<String> message = Failures.explain(fault);
        message.ifPresentOrElse(err::println, () -> fault.printStackTrace(err));
        return fault instanceof BadInputException ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    /** Messages hold µ and ², which a bare "C" locale would turn into question marks. */
    private static Charset consoleCharset() {
        Charset system = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
        return system.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : system;
    }

    @Override
    public void run() {
        Launcher.open(model);
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Immersa " + Version.number() + " (" + Vectors.description() + ")"};
        }
    }
}
