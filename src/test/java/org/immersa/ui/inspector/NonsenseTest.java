package org.immersa.ui.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Subject;
import org.immersa.study.Study;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Parts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NonsenseTest {
    private static final List<String> NONSENSE =
            List.of("", "abc", "-1", "0", "1e-30", "1e9", "1e30", "NaN", "1,5 mm", "=1+1\"");

    /** Each key is tried in the first sample that has it. */
    @Test
    @Tag("verification")
    void whateverIsTypedInAnyFieldIsRefusedOrCanBeDrawnAdvisedOnAndSaved(@TempDir Path folder) {
        MaterialLibrary library = new MaterialLibrary(folder);
        Study study = new Study(folder, 1);
        Set<List<Object>> tried = new HashSet<>();
        List<String> faults = new ArrayList<>();
        for (String name : Samples.names()) {
            Model model = Samples.read(name);
            for (Subject subject : Parts.all(model, Subject.Kind.values())) {
                for (Entry entry : Pages.entries(model, List.of(subject), library)) {
                    if (Set.of(Entry.Kind.LINE, Entry.Kind.LINES).contains(entry.kind())
                            && tried.add(List.of(entry.path(), model.solver()))) {
                        for (String typed : NONSENSE) {
                            try {
                                typed(entry, typed).ifPresent(edited -> use(edited, subject, library, study));
                            } catch (RuntimeException | AssertionError | OutOfMemoryError e) {
                                faults.add(name + ", " + entry.path() + " = " + typed + ": " + e);
                            }
                        }
                    }
                }
            }
        }
        assertThat(tried).hasSizeGreaterThan(100);
        assertThat(faults).isEmpty();
    }

    private static Optional<Model> typed(Entry entry, String text) {
        try {
            return Optional.of(entry.edit().apply(text));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private static void use(Model model, Subject subject, MaterialLibrary library, Study study) {
        Figure figure = new Figure(model);
        Parts.all(model, Subject.Kind.SHAPE).forEach(figure::bodies);
        assertThat(Pages.entries(model, List.of(subject), library)).isNotEmpty();
        if (study.check(model).stream().noneMatch(Problem::isError)) {
            assertThat(study.estimate(model).fullSeconds()).isNotNaN();
        }
        assertThat(ModelFile.parse(ModelFile.format(model))).isEqualTo(model);
    }
}
