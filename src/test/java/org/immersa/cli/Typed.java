package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;

/** One command, run in this process as if it had been typed. */
record Typed(int status, String out, String err) {
    /** A text is split at its blanks; a path, or an element of a list, is one word. */
    static Typed run(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(words)
                        .flatMap(word -> word instanceof String text
                                ? Stream.of(text.split(" ", -1))
                                : word instanceof List<?> whole
                                        ? whole.stream().map(String::valueOf)
                                        : Stream.of(word.toString()))
                        .toArray(String[]::new));
        return new Typed(status, out.toString(), err.toString());
    }

    static Typed succeed(Object... words) {
        Typed typed = run(words);
        assertThat(typed.status).as(typed.err).isZero();
        return typed;
    }

    /** The message about bad input. */
    static String refusal(Object... words) {
        Typed typed = run(words);
        assertThat(typed.status).as(typed.err).isEqualTo(2);
        return typed.err;
    }

    static Path saved(Path file, Model model) throws IOException {
        ModelFile.write(file, model);
        return file;
    }
}
