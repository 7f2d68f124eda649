package org.immersa.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/** Reads and edits a model by the paths of its file, such as {@code shapes.disc.radius}. The file's own reader checks the outcome. */
public final class ModelEdits {
    private ModelEdits() {}

    /** A number, text, flag, list or map; null for a key that the file leaves out. */
    public static @Nullable Object get(Model model, String path) {
        Object place = tree(ModelFile.format(model));
        for (String key : keys(path)) {
            place = place == null ? null : child(place, key, path);
        }
        return place;
    }

    /** Null removes the key or the list's element. With {@code append}, the value joins the end of the list at the path. */
    @SuppressWarnings("unchecked") // The tree holds only such maps and lists.
    public static Model with(Model model, String path, @Nullable Object value, boolean append) {
        Object root = Objects.requireNonNull(tree(ModelFile.format(model)));
        Object fresh = value == null
                ? null
                : tree(
                        value instanceof String text && text.strip().matches("(?s)[\\[{].*")
                                ? text
                                : Json.write(
                                        value instanceof double[] numbers
                                                ? Arrays.stream(numbers).boxed().toList()
                                                : value));
        List<String> keys = keys(path);
        Object owner = root;
        for (String key : append ? keys : keys.subList(0, keys.size() - 1)) {
            if (child(owner, key, path) == null) {
                ((Map<String, Object>) owner)
                        .put(
                                key,
                                append && key.equals(keys.get(keys.size() - 1))
                                        ? new ArrayList<>()
                                        : new LinkedHashMap<>());
            }
            owner = Objects.requireNonNull(child(owner, key, path));
        }
        String last = keys.get(keys.size() - 1);
        if (owner instanceof List<?> list) {
            int index = append ? list.size() : index(list, last, path);
            if (!append) {
                list.remove(index);
            }
            if (fresh != null) {
                ((List<Object>) list).add(index, fresh);
            }
        } else if (owner instanceof Map<?, ?> map && !append) {
            if (fresh != null) {
                ((Map<String, Object>) map).put(last, fresh);
            } else if (map.remove(last) == null) {
                throw new BadInputException(
                        Spelling.unknown(path + ": there is no key", last, (Set<String>) map.keySet()));
            }
        } else {
            throw new BadInputException(
                    path + ": it leads to no " + (append ? "list" : "key") + ". See the model file's keys.");
        }
        try {
            return ModelFile.parse(Json.write(root));
        } catch (BadInputException e) {
            throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^line \\d+: ", ""), e);
        }
    }

    private static List<String> keys(String path) {
        return List.of(path.replace("]", "").split("[.\\[]", -1));
    }

    private static @Nullable Object child(Object owner, String key, String path) {
        if (owner instanceof List<?> list) {
            return list.get(index(list, key, path));
        } else if (owner instanceof Map<?, ?> map) {
            return map.get(key);
        }
        throw new BadInputException(
                path + ": \"" + key + "\" follows a plain value, which has no keys. Shorten the path.");
    }

    /** An element goes by its name, or by its place from 0. */
    private static int index(List<?> list, String key, String path) {
        List<String> names = IntStream.range(0, list.size())
                .mapToObj(k -> list.get(k) instanceof Map<?, ?> map && map.get("name") instanceof String name
                        ? name
                        : String.valueOf(k))
                .toList();
        int index = names.contains(key) ? names.indexOf(key) : key.matches("\\d{1,9}") ? Integer.parseInt(key) : -1;
        if (index < 0 || index >= list.size()) {
            throw new BadInputException(Spelling.unknown(path + ": the list has no element", key, names));
        }
        return index;
    }

    private static @Nullable Object tree(String json) {
        return plain(JsonValue.parse(json, Path.of("")));
    }

    private static @Nullable Object plain(JsonValue value) {
        if (value.content() instanceof Map) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            value.members("").forEach((key, member) -> members.put(key, plain(member)));
            return members;
        }
        return value.content() instanceof List
                ? value.elements("").stream().map(ModelEdits::plain).collect(Collectors.toCollection(ArrayList::new))
                : value.content();
    }
}
