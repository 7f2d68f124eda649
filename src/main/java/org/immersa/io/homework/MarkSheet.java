package org.immersa.io.homework;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.io.WorkFile;
import org.immersa.io.file.Csv;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.BadInputException;
import org.immersa.study.Study;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Mark;
import org.immersa.study.lesson.Step;
import org.immersa.study.lesson.Work;

/**
 * The marks of a folder of hand-ins.
 *
 * @param rows one for each file, and one for each student of the class who handed in none
 */
public record MarkSheet(Lesson key, List<Row> rows) {
    public static final String FILE = "marks.csv";

    /** Course systems pack each student's files into a folder, some within another. */
    private static final int DEPTH = 4;

    private static final int MOST_FILES = 20_000;
    private static final String NOT_MARKED = "not marked: ";

    /**
     * One hand-in.
     *
     * @param file its path within the folder
     * @param remark why it has no marks, or what else is odd about it; empty if all is well
     */
    public record Row(String student, String file, String remark, List<Mark> marks) {
        public long total() {
            return marks.stream().filter(Mark::right).count();
        }
    }

    /** A file that is damaged, or is no work on this lesson, gets a row that says so. The pages that go with the work are passed over. */
    public static MarkSheet of(Lesson key, Path folder, Study study, Monitor monitor) throws IOException {
        check(key, folder);
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder, DEPTH)) {
            files = all.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).matches("(?i)\\..*|.*\\.html|" + FILE))
                    .limit(MOST_FILES + 1)
                    .sorted()
                    .toList();
        }
        if (files.isEmpty() || files.size() > MOST_FILES) {
            throw new BadInputException(folder + " holds " + (files.isEmpty() ? "no" : "over " + MOST_FILES)
                    + " files to mark. Name the folder that holds the students' " + WorkFile.ENDING + " files alone.");
        }
        List<Row> rows = new ArrayList<>();
        for (Path file : files) {
            monitor.progress("Marking", (double) rows.size() / files.size());
            String name = folder.relativize(file).toString();
            String student = "";
            try {
                Work work = WorkFile.read(file);
                student = work.student();
                rows.add(new Row(student, name, "", Mark.of(key, work, study, monitor.quiet())));
            } catch (BadInputException e) {
                rows.add(new Row(student, name, NOT_MARKED + e.getMessage(), List.of()));
            }
        }
        Map<String, Long> handedIn = rows.stream()
                .filter(row -> row.remark.isEmpty())
                .collect(Collectors.groupingBy(Row::student, Collectors.counting()));
        rows.replaceAll(row -> row.remark.isEmpty() && handedIn.getOrDefault(row.student, 0L) > 1
                ? new Row(
                        row.student,
                        row.file,
                        "one of " + handedIn.get(row.student) + " files of this student",
                        row.marks)
                : row);
        // A file that cannot be read may be anybody's.
        String missing = rows.stream().anyMatch(row -> row.remark.startsWith(NOT_MARKED))
                ? "no work that can be marked. See whether a file that is not marked is theirs"
                : "no work was handed in";
        key.students().stream()
                .filter(student -> !handedIn.containsKey(student))
                .forEach(student -> rows.add(new Row(student, "", missing, List.of())));
        rows.sort(Comparator.comparing((Row row) -> row.student.isEmpty()).thenComparing(Row::student));
        return new MarkSheet(key, List.copyOf(rows));
    }

    /** Refuses a key or a folder with which nothing can be marked. */
    public static void check(Lesson key, Path folder) {
        if (key.isCopy()) {
            throw new BadInputException(
                    "the lesson is a student's copy, which holds no answers. Mark with " + HandOut.KEY + ".");
        } else if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is no folder. Name the folder that holds the students' files.");
        }
    }

    /** The name of each question: its step's, with a word more where a step has two. */
    public List<String> questions() {
        return IntStream.range(0, key.steps().size())
                .boxed()
                .flatMap(k -> {
                    Step step = key.steps().get(k);
                    return Stream.concat(
                            Stream.ofNullable(step.predict())
                                    .map(predict -> key.stepName(k) + (step.ask() == null ? "" : " (prediction)")),
                            Stream.ofNullable(step.ask()).map(ask -> key.stepName(k)));
                })
                .toList();
    }

    /** Writes the table, and sets an earlier one aside, which the lecturer may have added to. Returns what the user should know. */
    public List<String> write(Path folder, List<Path> inputs) throws IOException {
        List<String> questions = questions();
        StringBuilder table = new StringBuilder("student,marks,of,remark,file");
        for (String ending : List.of("", ": given", ": expected")) {
            questions.forEach(question -> table.append(',').append(Csv.text(question + ending)));
        }
        for (Row row : rows) {
            boolean marked = !row.marks.isEmpty();
            table.append('\n')
                    .append(String.join(
                            ",",
                            text(row.student),
                            marked ? String.valueOf(row.total()) : "",
                            String.valueOf(questions.size()),
                            text(row.remark),
                            text(row.file)));
            row.marks.forEach(mark -> table.append(mark.right() ? ",1" : ",0"));
            row.marks.forEach(mark -> table.append(',').append(text(mark.given())));
            row.marks.forEach(mark -> table.append(',').append(text(mark.expected())));
            table.append(",".repeat(marked ? 0 : 3 * questions.size()));
        }
        try (OutputFolder output = new OutputFolder(
                folder, null, OutputFolder.Kind.MARKS, UUID.randomUUID().toString(), List.of(FILE), inputs)) {
            // The byte-order mark makes a spreadsheet read the students' names as UTF-8.
            output.write(FILE, "\uFEFF" + table + "\n");
            return output.commit(true);
        }
    }

    private static String text(String cell) {
        return cell.isEmpty() ? "" : Csv.text(cell);
    }
}
