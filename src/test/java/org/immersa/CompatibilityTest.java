package org.immersa;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAnnotations;
import japicmp.model.JApiHasChangeStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.immersa.compute.Internal;
import org.immersa.model.Model;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the promise that a program written against a release keeps compiling and running. */
class CompatibilityTest {
    private static final Path FIXTURES = Path.of("src/test/resources/org/immersa");
    private static final List<String> RELEASES = List.of("1.2.0", "1.4.0");

    @TempDir
    static Path folder;

    private static Path present;

    @BeforeAll
    static void packThePresentClasses() throws Exception {
        present = folder.resolve("present.jar");
        ReleasedApi.write(
                Path.of(Model.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()),
                present);
    }

    private static Path released(String version) {
        return FIXTURES.resolve("api-" + version + ".jar");
    }

    private static List<JApiClass> compare(Path older, Path newer) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        return new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(older.toFile(), "older"), new JApiCmpArchive(newer.toFile(), "newer"));
    }

    private static JavaClasses classes(Path jar) {
        try {
            return new ClassFileImporter().importJar(new JarFile(jar.toFile()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isForUsers(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(CompatibilityTest::isForUsers).orElse(true);
    }

    private static List<String> breaks(Path older, Path newer) {
        JavaClasses old = classes(older);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : compare(older, newer)) {
            String name = type.getFullyQualifiedName();
            if (old.contain(name) && isForUsers(old.get(name))) {
                Stream.of(
                                List.of(type, type.getSuperclass()),
                                type.getInterfaces(),
                                type.getMethods(),
                                type.getConstructors(),
                                type.getFields())
                        .flatMap(List::stream)
                        .map(JApiCompatibility.class::cast)
                        .filter(member -> !(member instanceof JApiHasAnnotations annotated
                                && annotated.getAnnotations().stream()
                                        .anyMatch(mark -> mark.getFullyQualifiedName()
                                                        .equals(Internal.class.getName())
                                                && mark.getOldAnnotation().isPresent() == isOld(member))))
                        .forEach(member -> member.getCompatibilityChanges().stream()
                                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                                // No program can have extended a class that offered no constructor.
                                .filter(change -> !Set.of(
                                                        JApiCompatibilityChangeType.METHOD_NOW_ABSTRACT,
                                                        JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS)
                                                .contains(change.getType())
                                        || !old.get(name).getConstructors().isEmpty())
                                .forEach(change -> breaks.add(
                                        name + " " + (member instanceof JApiBehavior method ? method.getName() : "")
                                                + " " + change.getType())));
            }
        }
        return breaks;
    }

    private static boolean isOld(JApiCompatibility member) {
        return !(member instanceof JApiHasChangeStatus changed && changed.getChangeStatus() == JApiChangeStatus.NEW);
    }

    @Test
    void allThatAReleaseMadePublicStillWorks() {
        assertThat(RELEASES)
                .allSatisfy(version ->
                        assertThat(breaks(released(version), present)).isEmpty());
    }

    @Test
    void theComparisonNoticesWhatIsRemoved() {
        assertThat(breaks(present, released("1.2.0")))
                .anyMatch(text -> text.startsWith("org.immersa.api.Immersa ") && text.endsWith("CLASS_REMOVED"));
    }

    @Test
    void aNewPublicClassIsInternalUnlessItIsTheFrontDoorOrAKeyOfTheModel() {
        JavaClasses old = classes(released(RELEASES.get(RELEASES.size() - 1)));
        assertThat(classes(present).stream()
                        .filter(type -> type.isTopLevelClass()
                                && isForUsers(type)
                                && !type.getPackageName().matches("org.immersa.(api|model)"))
                        .map(JavaClass::getName)
                        .filter(name -> !old.contain(name) || !isForUsers(old.get(name))))
                .isEmpty();
    }
}
