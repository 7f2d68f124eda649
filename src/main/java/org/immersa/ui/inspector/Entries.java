package org.immersa.ui.inspector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Key;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Scan;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.ui.inspector.Entry.Kind;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Turns records into the inspector's rows by their {@link Key}s, so a new key or variant needs no code here. */
final class Entries {
    private static final String NONE = "None";

    /** Worth seeing even at their defaults. */
    private static final Set<String> PROMINENT = Set.of(
            "name",
            "title",
            "description",
            "physics",
            "order",
            "precision",
            "step",
            "angle",
            "amplitude",
            "exterior",
            "tolerance",
            "scheme",
            "top",
            "bottom",
            "left",
            "right",
            "vp",
            "vs",
            "density",
            "permittivity",
            "conductivity",
            "direction",
            "porous",
            "stiffness",
            "count",
            "bandwidth",
            "scan",
            "from",
            "to",
            "solver",
            "compareWith");

    /** A place in the model: how it is named, and how the model follows from a new value there. */
    private record Place(
            String path, String label, String help, boolean folded, Function<@Nullable Object, Model> put) {}

    private final Model model;
    private final MaterialLibrary library;
    private final List<Entry> entries = new ArrayList<>();

    Entries(Model model, MaterialLibrary library) {
        this.model = model;
        this.library = library;
    }

    List<Entry> list() {
        return entries;
    }

    void add(Entry entry) {
        entries.add(entry);
    }

    void heading(String path, String text) {
        entries.add(new Entry(path, text, "", Kind.HEADING, "", List.of(), "", false, unused -> model));
    }

    void note(String path, String text) {
        entries.add(new Entry(path, text, "", Kind.NOTE, "", List.of(), "", false, unused -> model));
    }

    MaterialLibrary library() {
        return library;
    }

    /** A value of a record type or a sealed one, but for some of its keys. */
    void value(String path, Class<?> type, Object value, Set<String> skipped, Function<Object, Model> put) {
        Place place = new Place(path, "Type", "", false, replacement -> put.apply(Objects.requireNonNull(replacement)));
        if (type.isSealed()) {
            variant(place, type, value, false);
        }
        keys(place, value, skipped);
    }

    /** A choice among the model's materials and the library's. */
    void material(String path, String label, String help, String name, Function<String, Model> put) {
        Map<String, Material> offered = library.suiting(model.physics());
        List<String> names = Stream.of(model.materials().keySet(), offered.keySet(), Set.of(name))
                .flatMap(Set::stream)
                .distinct()
                .toList();
        entries.add(new Entry(path, label, help, Kind.CHOICE, "", names, name, false, chosen -> {
            Material fetched = model.materials().containsKey(chosen) ? null : offered.get(chosen);
            return fetched == null ? put.apply(chosen) : put.apply(chosen).withMaterial(chosen, fetched);
        }));
    }

    private void keys(Place owner, Object record, Set<String> skipped) {
        // A nested record's rows come last, under its heading, so that no plain key seems to belong to it.
        List<Property> properties = Schema.properties(record.getClass()).stream()
                .filter(property -> property.appliesTo(model.physics()) && !skipped.contains(property.name()))
                .filter(property -> !(record instanceof Material material && material.isGridded(property.name())))
                .filter(property -> !isPassedOver(record, property.name()))
                .filter(property ->
                        !property.name().equals("spectral") || model.solvers().contains(SolverKind.SPECTRAL))
                .sorted(Comparator.comparing(
                        property -> property.name().equals("name") ? 0 : isNested(property) ? 2 : 1))
                .toList();
        boolean withoutSpeeds = record instanceof Material material && (material.vacuum() || material.porous() != null);
        for (Property property : properties) {
            Object value = property.get(record);
            boolean atDefault = !property.required() && Objects.equals(value, property.whenAbsent());
            key(
                    new Place(
                            owner.path + "-" + property.name(),
                            property.key().inline() ? "Type" : Words.of(record.getClass(), property.name()),
                            (property.key().inline() ? "" : "\"" + property.name() + "\" in a model file. ")
                                    + property.key().help(),
                            owner.folded
                                    || (atDefault
                                            && !(record instanceof Transducer
                                                    && !property.name().equals("element"))
                                            && (withoutSpeeds || !PROMINENT.contains(property.name()))),
                            replacement -> owner.put.apply(edited(record, property.name(), replacement))),
                    property,
                    record,
                    value);
        }
    }

    /** A material stays the same when its stiffness is switched on or off: only the keys that describe it change. */
    private static Object edited(Object record, String key, @Nullable Object value) {
        if (record instanceof Material material
                && key.equals("stiffness")
                && (value == null || material.stiffness() == null)) {
            return value == null ? Schema.with(material.inSpeeds(), key, null) : material.inStiffness();
        }
        return Schema.with(record, key, value);
    }

    /** Whether a record's other keys leave this one with no effect. */
    private static boolean isPassedOver(Object record, String key) {
        return (record instanceof Transducer transducer
                        && transducer.count() == 1
                        && transducer.element() == null
                        && Set.of("pitch", "element").contains(key))
                || (record instanceof Material material
                        && material.stiffness() != null
                        && Material.SPEED_KEYS.contains(key))
                || (record instanceof Shots shots
                        && shots.scan() != null
                        && !key.equals("scan")
                        && !(key.equals("count") && shots.scan() instanceof Scan.Sector));
    }

    private static boolean isNested(Property property) {
        return !property.key().inline()
                && property.type() != Point.class
                && (property.type().isRecord()
                        || (property.type().isInterface() && property.type().isSealed()));
    }

    private void key(Place place, Property property, Object owner, @Nullable Object value) {
        Class<?> type = property.type();
        if (Set.of(double.class, Double.class, int.class, Integer.class).contains(type)) {
            ShownUnit unit = owner instanceof Source source && property.name().equals("amplitude")
                    ? ShownUnit.plain(source.mechanism().amplitudeUnit(model.physics()))
                    : Texts.unit(property, value, model);
            line(
                    place,
                    Kind.LINE,
                    unit.symbol(),
                    value == null ? "" : Texts.number((Number) value, unit),
                    typed -> Texts.number(typed, property, unit));
        } else if (type == boolean.class) {
            line(place, Kind.FLAG, "", String.valueOf(value), Boolean::valueOf);
        } else if (value instanceof String name
                && Set.of("material", "background").contains(property.name())) {
            material(place.path, place.label, place.help, name, place.put::apply);
        } else if (type == String.class) {
            line(
                    place,
                    property.name().equals("description") ? Kind.LINES : Kind.LINE,
                    "",
                    Objects.toString(value, ""),
                    typed -> typed.isEmpty() && property.nullable() ? null : typed);
        } else if (type.isEnum()) {
            Map<String, Object> choices = new LinkedHashMap<>();
            Schema.choices(type).forEach((name, choice) -> choices.put(Words.of(type, name), choice));
            choice(
                    place,
                    choices.keySet(),
                    property.nullable(),
                    value == null ? NONE : Words.of(type, Schema.choiceName((Enum<?>) value)),
                    choices::get);
        } else if (value instanceof List<?> list) {
            list(place, property, list);
        } else if (type.isRecord() || type.isSealed()) {
            nested(place, property, value);
        } else if (value instanceof org.immersa.model.Raster raster) {
            heading(place.path, raster.columns() + " × " + raster.rows() + " imported points");
        }
    }

    private void nested(Place place, Property property, @Nullable Object value) {
        Class<?> type = property.type();
        boolean headed = isNested(property) && value != null && !place.folded;
        if (headed) {
            heading(place.path + "-heading", place.label);
        }
        if (!type.isRecord()) {
            variant(
                    headed ? new Place(place.path, "Type", place.help, false, place.put) : place,
                    type,
                    value,
                    property.nullable());
        } else if (property.nullable()) {
            line(
                    place,
                    Kind.FLAG,
                    "",
                    String.valueOf(value != null),
                    on -> Boolean.parseBoolean(on) ? Fresh.of(type, model, null) : null);
        }
        if (value instanceof Point point) {
            ShownUnit unit = Texts.unit(property, null, model);
            for (Property axis : Schema.properties(Point.class)) {
                line(
                        new Place(
                                place.path + "-" + axis.name(),
                                place.label + " " + axis.name(),
                                place.help,
                                place.folded,
                                place.put),
                        Kind.LINE,
                        unit.symbol(),
                        Texts.number((Number) Objects.requireNonNull(axis.get(point)), unit),
                        typed -> Schema.with(point, axis.name(), unit.parse(typed)));
            }
        } else if (value != null) {
            keys(place, value, Set.of());
        }
    }

    private void variant(Place place, Class<?> type, @Nullable Object value, boolean nullable) {
        Map<String, Class<?>> variants = new LinkedHashMap<>();
        Schema.variants(type).forEach((name, variant) -> {
            if (variant.isRecord() && (variant.isInstance(value) || Fresh.isOffered(variant, model, value))) {
                variants.put(Words.of(name), variant);
            }
        });
        String present = value == null ? NONE : Words.of(Schema.typeName(value.getClass()));
        choice(
                place,
                variants.keySet(),
                nullable,
                present,
                name -> variants.containsKey(name) ? Fresh.of(variants.get(name), model, value) : null);
    }

    private void list(Place place, Property property, List<?> list) {
        Class<?> type = property.elementType();
        if (type == String.class) {
            line(
                    place,
                    Kind.LINE,
                    "",
                    list.stream().map(String::valueOf).collect(Collectors.joining(", ")),
                    typed -> Pattern.compile("[,;\\s]+")
                            .splitAsStream(typed)
                            .filter(name -> !name.isEmpty())
                            .toList());
            return;
        }
        if (type == Point.class || type == Double.class) {
            ShownUnit unit = Texts.unit(property, null, model);
            if (list.size() <= Texts.LONGEST_LIST) {
                line(
                        place,
                        Kind.LINES,
                        unit.symbol(),
                        Texts.list(list, unit),
                        typed -> Texts.list(typed, type == Point.class, unit));
            } else {
                heading(place.path, place.label + ": " + list.size() + " values, in the model file");
            }
            return;
        }
        List<Object> elements = List.copyOf(list);
        for (int k :
                IntStream.range(0, Math.min(list.size(), Texts.LONGEST_LIST)).toArray()) {
            if (elements.get(k) instanceof Record) {
                heading(place.path + k + "-heading", place.label + " " + (k + 1));
                value(
                        place.path + k,
                        type,
                        elements.get(k),
                        Set.of(),
                        element -> place.put.apply(Model.replaced(elements, k, element)));
            }
        }
    }

    private void choice(
            Place place, Set<String> names, boolean nullable, String present, Function<String, @Nullable Object> read) {
        List<String> options = Stream.concat(nullable ? Stream.of(NONE) : Stream.empty(), names.stream())
                .toList();
        entries.add(new Entry(
                place.path,
                place.label,
                place.help,
                Kind.CHOICE,
                "",
                options,
                present,
                place.folded,
                name -> place.put.apply(read.apply(name))));
    }

    private void line(Place place, Kind kind, String unit, String text, Function<String, @Nullable Object> read) {
        entries.add(new Entry(
                place.path,
                place.label,
                place.help,
                kind,
                unit,
                List.of(),
                text,
                place.folded,
                typed -> place.put.apply(read.apply(typed))));
    }
}
