package org.immersa.ui.inspector;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Starters;
import org.immersa.model.Subject;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.immersa.model.World;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Parts;

/** What the inspector shows for a selection. */
final class Pages {
    /** Each of these has a page of its own. */
    private static final Set<String> ELSEWHERE = Set.of(
            "grid",
            "time",
            "edges",
            "materials",
            "shapes",
            "sources",
            "receivers",
            "immersion",
            "domain",
            "others",
            "variants");

    private Pages() {}

    static String title(Model model, List<Subject> selection) {
        return selection.size() > 1
                ? selection.size() + " parts"
                : Parts.name(model, first(selection))
                        + (first(selection).kind() == Subject.Kind.RECORDING ? ", the box" : "");
    }

    static List<Entry> entries(Model model, List<Subject> selection, MaterialLibrary library) {
        Entries entries = new Entries(model, library);
        Subject subject = first(selection);
        if (selection.size() > 1) {
            sharedMaterial(entries, model, selection);
        } else if (subject.kind() == Subject.Kind.RECORDING || subject.kind() == Subject.Kind.EMITTING) {
            surface(entries, model, subject);
        } else if (Parts.get(model, subject) instanceof Source source
                && source.spread() instanceof Transducer transducer) {
            transducer(entries, source, transducer, replacement -> Parts.with(model, subject, replacement));
        } else {
            if (subject.kind() == Subject.Kind.MATERIAL) {
                String name = Parts.materialName(model, subject.index());
                entries.add(new Entry(
                        "material-name",
                        "Name",
                        "",
                        Entry.Kind.LINE,
                        "",
                        List.of(),
                        name,
                        false,
                        typed -> renamed(model, name, typed.strip())));
            }
            part(entries, model, subject);
        }
        if (selection.size() == 1
                && Parts.get(model, subject) instanceof Shape shape
                && model.materials().containsKey(shape.material())) {
            materialOf(entries, model, subject.index(), shape.material());
        }
        return entries.list();
    }

    /** On a body's page an edit is meant for that body, so a material that others share is copied for it. */
    private static void materialOf(Entries entries, Model model, int shape, String name) {
        long others = model.shapes().stream()
                        .filter(each -> each.material().equals(name))
                        .count()
                - 1;
        boolean background = model.background().equals(name);
        boolean shared = background || others > 0;
        entries.heading("material", "Material: " + name);
        if (shared) {
            entries.note(
                    "material-shared",
                    "Shared with "
                            + (background ? "the background" : others == 1 ? "another body" : others + " other bodies")
                            + ". An edit here changes this body alone. To change all, select " + name
                            + " in the scene list.");
        }
        String own = shared ? Parts.unusedName(name, model.materials().keySet()) : name;
        entries.value(
                "material",
                Material.class,
                model.material(name),
                Set.of(),
                edited -> edited.equals(model.material(name))
                        ? model
                        : withShapesOf(model, k -> k == shape, own).withMaterial(own, (Material) edited));
    }

    private static Subject first(List<Subject> selection) {
        return selection.isEmpty() ? Subject.of(Subject.Kind.MODEL) : selection.get(0);
    }

    private static void part(Entries entries, Model model, Subject subject) {
        Object part = Objects.requireNonNull(Parts.get(model, subject));
        entries.value(
                Schema.choiceName(subject.kind()),
                part instanceof Receiver ? Receiver.class : part instanceof Geometry ? Geometry.class : part.getClass(),
                part,
                leftOut(model, part),
                replacement -> replacement instanceof Model edited && edited.physics() != model.physics()
                        ? PhysicsChange.of(model, edited.physics(), entries.library())
                        : Parts.with(
                                model,
                                subject,
                                replacement instanceof Shape shape
                                        ? filledOnce(model, shape)
                                        : replacement instanceof Source source && source.spread() instanceof Transducer
                                                ? Starters.driven(model, source)
                                                : replacement));
    }

    private static Set<String> leftOut(Model model, Object part) {
        if (part instanceof Immersion && World.isIllusion(model)) {
            // An illusion has no exterior, and always uses injection.
            return Set.of("domain", "others", "exterior", "scheme", "corners", "tolerance");
        } else if (part instanceof Model || part instanceof Immersion) {
            return ELSEWHERE;
        }
        return part instanceof Shape shape && shape.change() != null ? Set.of("material") : Set.of();
    }

    /** Turning a shape's change on drops its material, and turning it off gives it one again. */
    private static Shape filledOnce(Model model, Shape shape) {
        return Schema.with(
                shape,
                "material",
                shape.change() != null ? "" : shape.material().isEmpty() ? model.background() : shape.material());
    }

    /** What a data sheet gives comes first, and the place last. */
    private static void transducer(Entries entries, Source source, Transducer transducer, Function<Object, Model> put) {
        entries.value(
                "source-wavelet",
                Wavelet.class,
                source.wavelet(),
                Set.of(),
                wavelet -> put.apply(Schema.with(source, "wavelet", wavelet)));
        entries.heading("source-spread-heading", "Aperture");
        // One element that becomes many is cut into them, so that the face keeps its size.
        entries.value(
                "source-spread",
                Spread.class,
                transducer,
                Set.of(),
                spread -> put.apply(Schema.with(
                        source,
                        "spread",
                        spread instanceof Transducer array && transducer.count() == 1 && array.count() > 1
                                ? Schema.with(array, "width", Units.roundedDown(array.width() / array.count(), 3))
                                : spread)));
        entries.heading("source-place-heading", "Place");
        entries.value("source", Source.class, source, Set.of("wavelet", "spread"), put);
    }

    private static void surface(Entries entries, Model model, Subject subject) {
        boolean fitted = Parts.get(model, subject) == null;
        if (subject.kind() == Subject.Kind.EMITTING) {
            entries.add(new Entry(
                    "fitted",
                    "Fitted",
                    "S_rec, grown by the least gap that the scheme needs.",
                    Entry.Kind.FLAG,
                    "",
                    List.of(),
                    String.valueOf(fitted),
                    false,
                    on -> Parts.with(
                            model,
                            subject,
                            fitted ? new Figure(model).geometry(subject).orElse(null) : null)));
        }
        if (!fitted) {
            part(entries, model, subject);
        }
        entries.heading("immersion", "Immersion");
        part(entries, model, Subject.of(Subject.Kind.IMMERSION));
    }

    private static void sharedMaterial(Entries entries, Model model, List<Subject> selection) {
        List<Integer> shapes = selection.stream()
                .filter(subject -> subject.kind() == Subject.Kind.SHAPE)
                .map(Subject::index)
                .toList();
        if (!shapes.isEmpty()) {
            entries.material(
                    "shape-material",
                    "Material",
                    "For all selected shapes.",
                    model.shapes().get(shapes.get(0)).material(),
                    name -> withShapesOf(model, shapes::contains, name));
        }
    }

    private static Model renamed(Model model, String from, String to) {
        if (to.isEmpty() || (!to.equals(from) && model.materials().containsKey(to))) {
            throw new BadInputException("Each material needs a name of its own.");
        }
        Map<String, Material> table = new LinkedHashMap<>();
        model.materials().forEach((name, material) -> table.put(name.equals(from) ? to : name, material));
        Model changed = Schema.with(
                withShapesOf(model, k -> model.shapes().get(k).material().equals(from), to), "materials", table);
        return model.background().equals(from) ? Schema.with(changed, "background", to) : changed;
    }

    private static Model withShapesOf(Model model, IntPredicate chosen, String material) {
        return model.withShapes(IntStream.range(0, model.shapes().size())
                .mapToObj(k -> chosen.test(k)
                        ? Schema.with(Schema.with(model.shapes().get(k), "change", null), "material", material)
                        : model.shapes().get(k))
                .toList());
    }
}
