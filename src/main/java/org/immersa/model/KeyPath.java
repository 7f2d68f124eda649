package org.immersa.model;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The name of a part of a model, by the keys of its file: {@code shapes.notch.length}, or
 * {@code sources[0].wavelet.frequency}. Edits, sweeps, fits and sliders all name their part this way.
 *
 * <p>An element of a list goes by its name, or by its place from 0. A shape also answers to {@code x} and {@code z},
 * its centre, and to the keys of its material or its change.
 *
 * @param keys texts as typed, or integers for places in a list
 */
public record KeyPath(List<Object> keys) {
    public KeyPath {
        keys = List.copyOf(keys);
    }

    public static KeyPath of(Object... keys) {
        return new KeyPath(List.of(keys));
    }

    public static KeyPath parse(String text) {
        return of((Object[]) text.replace("]", "").split("[.\\[]", -1));
    }

    /** The index of the shape that a command's option names: by its name, or by its number from 1. */
    public static int shapeNamed(Model model, String text) {
        List<String> names = model.shapes().stream().map(Shape::name).toList();
        int index =
                names.contains(text) ? names.indexOf(text) : text.matches("\\d{1,9}") ? Integer.parseInt(text) - 1 : -1;
        if (index < 0 || index >= names.size()) {
            throw new BadInputException("the shape is \"" + text + "\", but the model has " + names.size()
                    + " shapes, with the names "
                    + names.stream().filter(name -> !name.isEmpty()).toList() + ". Give a name, or a number from 1.");
        }
        return index;
    }

    public KeyPath then(Object key) {
        return new KeyPath(Stream.concat(keys.stream(), Stream.of(key)).toList());
    }

    public KeyPath parent() {
        return new KeyPath(keys.subList(0, keys.size() - 1));
    }

    public Object last() {
        return keys.get(keys.size() - 1);
    }

    /** What it leads to. Throws {@link BadInputException}, with the nearest known name, if a key leads nowhere. */
    public Slot in(Model model) {
        return BadInputException.naming(this, () -> {
            Slot slot = Slot.whole(model);
            for (Object key : keys) {
                slot = slot.child(key);
            }
            return slot;
        });
    }

    @Override
    public String toString() {
        return keys.stream().map(String::valueOf).collect(Collectors.joining("."));
    }
}
