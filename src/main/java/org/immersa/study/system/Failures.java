package org.immersa.study.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.spectral.SpectralSolver;

/** Words for the ways in which a job can fail without a fault in the program. */
public final class Failures {
    private Failures() {}

    /** One message for the user; empty for a bug, which deserves its stack trace. */
    public static Optional<String> explain(Throwable fault) {
        if (fault instanceof BadInputException
                || fault instanceof DivergenceException
                || fault instanceof SpectralSolver.UnstableException) {
            return Optional.ofNullable(fault.getMessage());
        } else if (fault instanceof OutOfMemoryError) {
            return Optional.of("Out of memory: Java may use "
                    + Units.si((double) Runtime.getRuntime().maxMemory(), "B")
                    + ". Use a smaller model, or start Java with a larger -Xmx.");
        } else if (fault instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
            return explain(wrapper.getCause());
        } else if (fault instanceof InvalidPathException path) {
            return Optional.of(garbled(path.getInput())
                            .orElse("\"" + path.getInput()
                                    + "\" is no file name on this system. Leave out its unusual characters")
                    + ".");
        } else if (fault instanceof IOException) {
            String reason = fault instanceof AccessDeniedException
                    ? ": permission denied"
                    : fault instanceof java.nio.file.FileAlreadyExistsException
                            ? ": a file is in the way"
                            : fault instanceof NoSuchFileException ? ": no such file or folder" : "";
            return Optional.of("Cannot read or write " + fault.getMessage() + reason
                    + ". Check the path, its permissions and the free disk space.");
        }
        return Optional.empty();
    }

    /** Why Java cannot use a file name in this locale, with the cure but no full stop; empty if it can. */
    public static Optional<String> garbled(String name) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        boolean lost = name.contains("\uFFFD")
                || (Charset.isSupported(encoding)
                        && !Charset.forName(encoding).newEncoder().canEncode(name));
        return !lost || System.getProperty("os.name").startsWith("Windows")
                ? Optional.empty()
                : Optional.of("\"" + name + "\" has characters that this locale's encoding, " + encoding
                        + ", cannot hold. Set a locale that can, such as LC_ALL=C.UTF-8");
    }
}
