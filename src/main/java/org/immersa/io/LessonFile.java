package org.immersa.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Step;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;
import org.jspecify.annotations.Nullable;

/** Reads and writes a lesson file, in which each step gives only its changes to the lesson's model. */
public final class LessonFile {
    /** How the name of a lesson file ends. */
    public static final String ENDING = ".lesson.json";

    private static final int FORMAT = 2;

    /** The assignments that ship inside the program. */
    public static final List<String> ASSIGNMENTS = List.of("echo-sounding", "name-the-rock", "find-your-flaw");

    private static final List<String> COURSE = List.of(
            "01-waves",
            "02-cutting",
            "03-sources",
            "04-green",
            "05-ibc",
            "06-library",
            "07-feedback",
            "08-corners",
            "09-costs",
            "10-flaw",
            "11-limits",
            "12-vanish",
            "13-laboratory",
            "14-fine-grid");

    private LessonFile() {}

    /** The lessons that ship inside the program, in order. */
    public static List<Lesson> course() {
        return COURSE.stream().map(LessonFile::shipped).toList();
    }

    /** Throws {@code BadInputException}, naming the file and the line. */
    public static Lesson read(Path file) {
        return read(file, true);
    }

    /** As {@link #read}, for a lesson that is still being written, and may not yet be playable. */
    public static Lesson readDraft(Path file) {
        return read(file, false);
    }

    private static Lesson read(Path file, boolean playable) {
        return BadInputException.naming(
                file, () -> parse(TextFiles.read(file, Limits.MODEL_FILE_BYTES), file.resolveSibling(""), playable));
    }

    /** The text of its file. */
    public static String format(Lesson lesson) {
        Map<String, Object> members = new LinkedHashMap<>(Map.of("lessonFormat", FORMAT));
        members.putAll(RecordWriter.members(lesson));
        members.put(
                "steps",
                lesson.steps().stream()
                        .map(step -> shortened(step, lesson.model()))
                        .toList());
        return RecordWriter.write(members);
    }

    private static Map<String, Object> shortened(Step step, Model base) {
        Map<String, Object> members = RecordWriter.members(step);
        members.put("model", changes(plain(base), plain(step.model())));
        members.remove("model", Map.of());
        members.remove("run", Comparison.of(Method.IMMERSED));
        members.computeIfPresent("solution", (key, solution) -> changes(plain(step.model()), plain(step.solved())));
        return members;
    }

    private static Map<?, ?> plain(Model model) {
        return Json.members(Json.write(model));
    }

    /** What {@link #merged} lays over one object to make another. A list that differs is given whole. */
    private static Map<Object, @Nullable Object> changes(Map<?, ?> from, Map<?, ?> to) {
        Map<Object, @Nullable Object> changes = new LinkedHashMap<>();
        from.keySet().stream().filter(key -> !to.containsKey(key)).forEach(key -> changes.put(key, null));
        to.forEach((key, value) -> {
            if (!Objects.equals(value, from.get(key))) {
                changes.put(
                        key,
                        from.get(key) instanceof Map<?, ?> old && value instanceof Map<?, ?> now
                                ? changes(old, now)
                                : value);
            }
        });
        return changes;
    }

    /** One that ships inside the program, by its file's name with no ending. */
    public static Lesson shipped(String name) {
        try (InputStream text =
                Objects.requireNonNull(LessonFile.class.getResourceAsStream("/org/immersa/lessons/" + name + ENDING))) {
            return parse(new String(text.readAllBytes(), StandardCharsets.UTF_8), Path.of(""), true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Lesson parse(String text, Path folder, boolean playable) {
        JsonValue root = JsonValue.parse(text, folder);
        Map<String, JsonValue> members = members(root, "the file");
        JsonValue format = required(members, "lessonFormat", root);
        int version = (Integer) RecordReader.read(int.class, format, "lessonFormat");
        if (version > FORMAT) {
            throw format.fault("lessonFormat is " + version + ", but this version of Immersa reads up to " + FORMAT
                    + ". Open it with a newer Immersa.");
        } else if (version < 1) {
            throw format.mismatch("lessonFormat", String.valueOf(FORMAT));
        }
        // A model that was pasted from its own file brings that file's version.
        JsonValue given = required(members, "model", root);
        Map<String, JsonValue> modelKeys = members(given, "model");
        modelKeys.remove("format");
        JsonValue model = like(given, modelKeys);
        members.put("model", model);
        JsonValue steps = required(members, "steps", root);
        List<JsonValue> pages = steps.elements("steps");
        if (pages.isEmpty() && playable) {
            throw steps.fault("steps is empty. Add a step.");
        }
        members.put(
                "steps",
                like(steps, pages.stream().map(step -> expanded(step, model)).toList()));
        Lesson lesson = (Lesson) RecordReader.readObject(Lesson.class, like(root, members), "", Set.of("lessonFormat"));
        for (int k = 0; playable && k < pages.size(); k++) {
            Optional<String> fault = lesson.steps().get(k).fault(lesson.isCopy());
            if (fault.isPresent()) {
                throw pages.get(k).fault("steps[" + k + "] " + fault.get());
            }
        }
        return lesson;
    }

    private static JsonValue expanded(JsonValue step, JsonValue base) {
        Map<String, JsonValue> members = members(step, "a step");
        JsonValue model = members.merge("model", base, (changes, whole) -> merged(whole, changes));
        members.computeIfPresent("solution", (key, changes) -> merged(model, changes));
        return like(step, members);
    }

    /** Objects merge key by key, and null drops a key. An object laid over a list changes its elements by name. */
    private static JsonValue merged(JsonValue base, JsonValue changes) {
        if (changes.content() instanceof Map && base.content() instanceof Map) {
            Map<String, JsonValue> members = members(base, "model");
            changes.members("model").forEach((key, change) -> {
                if (change.content() == null) {
                    members.remove(key);
                } else {
                    members.merge(key, change, LessonFile::merged);
                }
            });
            return like(changes, members);
        } else if (changes.content() instanceof Map && base.content() instanceof List) {
            List<JsonValue> elements = new ArrayList<>(base.elements("model"));
            changes.members("model").forEach((name, change) -> {
                int index = IntStream.range(0, elements.size())
                        .filter(k -> isNamed(elements.get(k), name))
                        .findFirst()
                        .orElseThrow(() -> change.fault("nothing in that list of the lesson's model has the name \""
                                + name + "\". Name it there, or give the whole list."));
                elements.set(index, merged(elements.get(index), change));
            });
            return like(changes, elements);
        }
        return changes;
    }

    private static boolean isNamed(JsonValue element, String name) {
        JsonValue own = members(element, "an element").get("name");
        return own != null && name.equals(own.content());
    }

    private static JsonValue required(Map<String, JsonValue> members, String key, JsonValue root) {
        JsonValue value = members.get(key);
        if (value == null) {
            throw root.fault("the file lacks the key \"" + key + "\". A lesson needs \"lessonFormat\": " + FORMAT
                    + ", a \"model\" and \"steps\".");
        }
        return value;
    }

    /** A copy that keeps the file's order, since that of the materials shows in the window. */
    private static Map<String, JsonValue> members(JsonValue object, String what) {
        return new LinkedHashMap<>(object.members(what));
    }

    private static JsonValue like(JsonValue place, Object content) {
        return new JsonValue(content, place.line(), place.folder());
    }
}
