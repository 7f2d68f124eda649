package org.immersa.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.immersa.cli.verify.Check;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Check the solver against theory on this machine. Exits with 1 if a check fails.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "WORD", description = "Run only the checks whose names hold one of these words.")
    private List<String> words = List.of();

    @Option(
            names = "--layered",
            paramLabel = "CSV",
            description = "Also check against this file of exact traces for a layer over a half-space.")
    private @Nullable Path layered;

    @Mixin
    private StudyOptions options;

    @Override
    public Integer call() {
        Study study = options.study();
        List<Check> checks = Stream.concat(
                        Check.all(study).stream(),
                        layered == null ? Stream.empty() : Check.layered(study, layered).stream())
                .filter(check -> words.isEmpty()
                        || words.stream()
                                .anyMatch(word ->
                                        check.name().toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT))))
                .toList();
        if (checks.isEmpty()) {
            throw new BadInputException("no check has " + String.join(" or ", words)
                    + " in its name. Try acoustic or speed, or give no word to run them all.");
        }
        int failed = 0;
        row("Check", "Error", "Limit", "Result", "Figures");
        row("---", "---", "---", "---", "---");
        for (Check check : checks) {
            Check.Outcome outcome = check.measure().get();
            boolean passed = outcome.error() <= check.limit();
            failed += passed ? 0 : 1;
            row(
                    check.name(),
                    shown(outcome.error(), check),
                    shown(check.limit(), check),
                    passed ? "pass" : "FAIL",
                    outcome.detail());
        }
        spec.commandLine()
                .getOut()
                .println(
                        System.lineSeparator() + (checks.size() - failed) + " of " + checks.size() + " checks passed.");
        return failed == 0 ? 0 : 1;
    }

    private void row(String name, String error, String limit, String result, String detail) {
        spec.commandLine()
                .getOut()
                .println(String.format(
                        Locale.ROOT, "| %-34s | %-9s | %-6s | %-6s | %-24s |", name, error, limit, result, detail));
    }

    private static String shown(double error, Check check) {
        return check.limit() < 1e-3 ? Units.plain(error, 2) : Units.plain(100 * error, 2) + " %";
    }
}
