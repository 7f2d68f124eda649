package org.immersa.io.homework;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.immersa.compute.Monitor;
import org.immersa.io.LessonFile;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Fingerprint;
import org.immersa.model.Schema;
import org.immersa.study.Study;
import org.immersa.study.lesson.Assignment;
import org.immersa.study.lesson.Lesson;

/** Writes an assignment for a class: a copy for each student, and the key by which their work is marked. */
public final class HandOut {
    /** The lecturer's lesson with its seed and its class. */
    public static final String KEY = "key" + LessonFile.ENDING;

    public static final String COPIES = "copies";

    private static final int MOST_STUDENTS = 2000;

    private HandOut() {}

    /** One name or student number a line. Blank lines are passed over. */
    public static List<String> students(String list) {
        List<String> names = list.lines()
                .map(line -> line.replaceAll("\\h+", " ").strip())
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.isEmpty() || names.size() > MOST_STUDENTS) {
            throw new BadInputException("the class has " + names.size() + " students, but must have 1 to "
                    + MOST_STUDENTS + ". Give one name a line.");
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new BadInputException("the class has \"" + name
                        + "\" twice, but each student needs a name of their own. Add their student numbers.");
            }
        }
        return names;
    }

    /**
     * Students who are in a key that the folder already holds keep their numbers, so a latecomer can be added. That key is set aside.
     *
     *
     * @return what the user should know
     */
    public static List<String> write(Lesson lesson, List<String> students, Path folder, Study study, Monitor monitor)
            throws IOException {
        if (lesson.isCopy()) {
            throw new BadInputException(
                    "it is a student's copy, which holds no answers. Hand out the lesson that it was made from.");
        }
        Lesson earlier = Files.exists(folder.resolve(KEY)) ? LessonFile.read(folder.resolve(KEY)) : lesson;
        if (!earlier.title().equals(lesson.title())) {
            throw new BadInputException(folder + " holds the key of \"" + earlier.title()
                    + "\", without which that assignment cannot be marked. Choose another folder.");
        }
        Set<String> everyone = new LinkedHashSet<>(earlier.students());
        everyone.addAll(students);
        Lesson key = Schema.with(
                Schema.with(
                        lesson,
                        "seed",
                        earlier.seed().isEmpty() ? UUID.randomUUID().toString() : earlier.seed()),
                "students",
                List.copyOf(everyone));
        Map<Path, String> copies = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        for (int k = 0; k < key.students().size(); k++) {
            monitor.progress("Making the copies", (double) k / key.students().size());
            int student = k;
            String name = Disk.safeName(key.students().get(k));
            // Some file systems ignore letter case.
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name += "-" + (k + 1);
            }
            Path file = folder.resolve(COPIES).resolve(name + LessonFile.ENDING);
            if (Files.exists(file) && Files.notExists(folder.resolve(KEY))) {
                throw new BadInputException(
                        file + " is in the way, and is no copy of this assignment. Move it, or choose another folder.");
            }
            copies.put(
                    file,
                    LessonFile.format(BadInputException.naming(
                            "for " + key.students().get(k),
                            () -> Assignment.copy(key, student, study, monitor.quiet()))));
        }
        String text = LessonFile.format(key);
        List<String> notes = new ArrayList<>();
        // The key goes first, since the copies can be made again from it, but not it from them.
        try (OutputFolder output = new OutputFolder(
                folder, null, OutputFolder.Kind.ASSIGNMENT, Fingerprint.of(text), List.of(KEY), List.of())) {
            output.write(KEY, text);
            notes.addAll(output.commit(true));
        }
        Files.createDirectories(folder.resolve(COPIES));
        for (Map.Entry<Path, String> copy : copies.entrySet()) {
            TextFiles.write(copy.getKey(), copy.getValue());
        }
        notes.add("Give each student their own file from " + folder.resolve(COPIES) + ". Keep " + folder.resolve(KEY)
                + " to yourself: it holds the answers, and marks the work.");
        return notes;
    }
}
