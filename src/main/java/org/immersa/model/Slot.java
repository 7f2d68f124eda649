package org.immersa.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link KeyPath} leads to in one model: a value, and the means to replace it.
 *
 * @param path with the elements of lists by their places, so that two spellings of one slot have equal paths
 * @param value null for a key that is automatic or left out
 * @param type as declared
 * @param property the key that holds it, or holds its list or table; null for the whole model
 * @param felt false if no run can depend on it, as for a key of another physics or anything in a hidden shape
 */
public record Slot(
        Model model,
        KeyPath path,
        @Nullable Object value,
        Class<?> type,
        @Nullable Property property,
        boolean felt,
        Function<@Nullable Object, Model> setter) {

    static Slot whole(Model model) {
        return new Slot(
                model, KeyPath.of(), model, Model.class, null, true, fresh -> (Model) Objects.requireNonNull(fresh));
    }

    /** The model with another value here. Null removes an element from its list or table. */
    public Model with(@Nullable Object replacement) {
        return setter.apply(replacement);
    }

    public boolean isNumber() {
        return type == double.class || type == Double.class || isWhole();
    }

    public boolean isWhole() {
        return type == int.class || type == Integer.class;
    }

    /** NaN if the model leaves it out. */
    public double number() {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public Model withNumber(double number) {
        if (!isWhole()) {
            return with(number);
        } else if (number != (int) number) {
            throw new BadInputException(
                    path + " is " + Units.plain(number) + ", but must be a whole number. Round it.");
        }
        return with((int) number);
    }

    public String unit() {
        return property == null ? "" : property.key().unit();
    }

    /** The keys under it that hold numbers which can be varied smoothly, and which the waves feel. */
    public List<String> numbers() {
        return children().values().stream()
                .filter(slot -> slot.isNumber() && !slot.isWhole() && slot.felt)
                .map(slot -> (String) slot.path.last())
                .toList();
    }

    /** Throws {@link BadInputException} for a key that it cannot have. A table may lack the entry. */
    public Slot child(Object key) {
        if (value instanceof List<?> list) {
            return element(list, index(list, key));
        } else if (value instanceof Map<?, ?> table) {
            return entry(table, key.toString());
        }
        return find(key)
                .orElseThrow(() -> new BadInputException(
                        value == null && !isNumber()
                                ? "the model has no \"" + path.last() + "\" to hold \"" + key
                                        + "\". Check the name, or add it first."
                                : children().isEmpty()
                                        ? "\"" + key + "\" follows a plain value, which has no keys. Shorten the path."
                                        : Spelling.unknown(
                                                "there is no key",
                                                key.toString(),
                                                children().keySet())));
    }

    /** A record's key, in any letter case. */
    public Optional<Slot> find(Object key) {
        // A file writes a point as a pair.
        String name = type != Point.class
                ? key.toString()
                : key.toString().replace('0', 'x').replace('1', 'z');
        return children().entrySet().stream()
                .filter(child -> child.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private Map<String, Slot> children() {
        Map<String, Slot> children = new LinkedHashMap<>();
        Object owner = value == null && hasOnlyDefaults(type) ? Schema.create(type, Map.of()) : value;
        if (!(owner instanceof Record)) {
            return children;
        }
        if (owner instanceof Shape shape) {
            children.putAll(centreOf(shape).children());
        }
        for (Property key : Schema.properties(owner.getClass())) {
            Slot child = new Slot(
                    model,
                    key.key().inline() ? path : path.then(key.name()),
                    key.get(owner),
                    key.type(),
                    key,
                    felt && key.appliesTo(model.physics()) && !passesOver(owner, key.name()),
                    fresh -> with(Schema.with(owner, key.name(), fresh)));
            children.putAll(key.key().inline() ? child.children() : Map.of(key.name(), child));
        }
        if (owner instanceof Shape shape) {
            fillingOf(shape).children().forEach(children::putIfAbsent);
        }
        return children;
    }

    private static boolean hasOnlyDefaults(Class<?> type) {
        return type.isRecord() && Schema.properties(type).stream().noneMatch(Property::required);
    }

    private boolean passesOver(Object owner, String key) {
        if (owner instanceof Material material) {
            boolean porous = material.porous() != null && model.physics() == Equation.POROELASTIC;
            return (material.vacuum() && model.physics() != Equation.ELECTROMAGNETIC)
                    || material.isGridded(key)
                    || (porous && Set.of("vp", "vs", "density").contains(key));
        }
        return owner instanceof Shape shape && shape.hidden();
    }

    /** It moves the shape. A geometry that has an x and a z of its own overrides it. */
    private Slot centreOf(Shape shape) {
        // Only a geometry with valid numbers has an outline.
        boolean placed = RangeChecks.firstFault(shape.geometry()).isEmpty()
                && model.grid().spacing() > 0;
        boolean own = Schema.properties(shape.geometry().getClass()).stream()
                .anyMatch(key -> key.name().equals("x"));
        Point centre =
                placed && !own ? Surfaces.bounds(shape.geometry(), model.grid()).centre() : new Point(0, 0);
        return new Slot(model, path, centre, Point.class, property, felt && !shape.hidden(), fresh -> {
            Point wanted = (Point) Objects.requireNonNull(fresh);
            return with(
                    shape.withGeometry(shape.geometry().translated(wanted.x() - centre.x(), wanted.z() - centre.z())));
        });
    }

    /** An edit of a shape's material makes that material the shape's own, so that other shapes keep theirs. */
    private Slot fillingOf(Shape shape) {
        boolean shown = felt && !shape.hidden();
        if (shape.change() != null) {
            return new Slot(
                    model,
                    path,
                    shape.change(),
                    Change.class,
                    property,
                    shown,
                    fresh -> with(Schema.with(shape, "change", fresh)));
        }
        String own = "varied in shape " + ((Integer) path.last() + 1);
        return new Slot(
                model,
                path,
                model.materials().get(shape.material()),
                Object.class,
                property,
                shown,
                fresh -> with(Schema.with(shape, "material", own))
                        .withMaterial(own, (Material) Objects.requireNonNull(fresh)));
    }

    private Slot element(List<?> list, int index) {
        return new Slot(model, path.then(index), list.get(index), elementType(), property, felt, fresh -> {
            List<Object> copy = new ArrayList<>(list);
            copy.remove(index);
            if (fresh != null) {
                copy.add(index, fresh);
            }
            return with(List.copyOf(copy));
        });
    }

    private Slot entry(Map<?, ?> table, String name) {
        Object found = table.get(name);
        boolean used = !(found instanceof Material)
                || name.equals(model.background())
                || model.visibleShapes().stream()
                        .anyMatch(shape -> shape.material().equals(name));
        // An entry that is missing has no defaults to offer, so that a misspelt name is not taken for a new one.
        return new Slot(
                model,
                path.then(name),
                found,
                found == null ? Object.class : elementType(),
                property,
                felt && used,
                fresh -> {
                    Map<Object, Object> copy = new LinkedHashMap<>(table);
                    copy.compute(name, (same, old) -> fresh);
                    return with(copy);
                });
    }

    /** Of the list or the table that it holds. */
    public Class<?> elementType() {
        return Objects.requireNonNull(property).elementType();
    }

    private static int index(List<?> list, Object key) {
        if (key instanceof Integer place) {
            return place;
        }
        String text = key.toString();
        List<String> names = IntStream.range(0, list.size())
                .mapToObj(k -> nameOf(list.get(k), k))
                .toList();
        int index = names.contains(text) ? names.indexOf(text) : text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (index < 0 || index >= list.size()) {
            throw new BadInputException(Spelling.unknown("the list has no element", text, names));
        }
        return index;
    }

    private static String nameOf(Object element, int place) {
        return Stream.of(element)
                .filter(Record.class::isInstance)
                .flatMap(record -> Schema.properties(record.getClass()).stream())
                .filter(key -> key.name().equals("name"))
                .map(key -> String.valueOf(key.get(element)))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(String.valueOf(place));
    }
}
