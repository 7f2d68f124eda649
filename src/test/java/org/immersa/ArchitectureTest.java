package org.immersa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.immersa.study.Study;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** Holds the table of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.immersa");

    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("model", "signal compute"),
            Map.entry("compute", ""),
            Map.entry("signal", "compute"),
            Map.entry("fd", "model signal compute"),
            Map.entry("immersion", "fd model signal compute"),
            Map.entry("spectral", "model signal compute"),
            Map.entry("hybrid", "model signal compute"),
            Map.entry("theory", "model signal compute"),
            Map.entry("imaging", "model signal compute"),
            Map.entry("inversion", "study fd immersion model signal compute"),
            Map.entry("study", "imaging fd immersion spectral hybrid theory model signal compute"),
            Map.entry("plot", "study fd model signal compute"),
            Map.entry("io", "plot imaging inversion study fd immersion model signal compute"),
            Map.entry("api", "io imaging inversion study fd model signal compute"),
            Map.entry("ui", "imaging inversion io plot study fd immersion theory model signal compute"),
            Map.entry("cli", "imaging inversion ui io plot study fd immersion theory model signal compute"));

    @Test
    void eachPackageUsesOnlyThoseThatTheTableAllows() {
        Set<String> breaches = new TreeSet<>();
        CODE.forEach(type -> type.getDirectDependenciesFromSelf().forEach(dependency -> {
            String from = part(type.getPackageName());
            String target = dependency.getTargetClass().getPackageName();
            if (target.startsWith("org.immersa.")
                    && !List.of((from + " " + MAY_USE.get(from)).split(" ")).contains(part(target))) {
                breaches.add(
                        type.getName() + " -> " + dependency.getTargetClass().getName());
            }
        }));
        assertThat(CODE).isNotEmpty();
        assertThat(breaches).isEmpty();
    }

    @Test
    void noTwoPackagesImportEachOtherEvenThroughOthers() {
        SlicesRuleDefinition.slices()
                .matching("org.immersa.(**)")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    /** The checks against theory and the benchmarks measure single runs, so they may make them. */
    @Test
    void theFrontEndsLeaveEveryRunToTheExecutor() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.immersa.study..", "org.immersa.cli.verify", "org.immersa.cli.bench")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "a study's run",
                        call -> call.getTargetOwner().isEquivalentTo(Study.class)
                                && call.getName().startsWith("run")))
                .check(CODE);
    }

    @Test
    void onlyTheWindowImportsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.immersa.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CODE);
    }

    private static String part(String packageName) {
        return packageName.split("\\.", -1)[2];
    }

    @Test
    void aSkipIsAFailureInCiAlone() {
        Throwable skip = new TestAbortedException("no data");
        assertThat(NoSkipsInCi.judged(skip, "true")).isInstanceOf(AssertionError.class);
        assertThat(NoSkipsInCi.judged(skip, null)).isSameAs(skip);
    }
}
