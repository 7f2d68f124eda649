package org.immersa.ui.context;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Transducer;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Reads and replaces the part of a model that a {@link Subject} names. */
public final class Parts {
    /** A list, an element's name or place, and any keys in that. */
    private static final Pattern PATH =
            Pattern.compile("(shape|material|source|receiver)s[.\\[]([^.\\]]+)]?(?:\\.(.+))?");

    private Parts() {}

    public static int count(Model model, Kind kind) {
        return switch (kind) {
            case MATERIAL -> model.materials().size();
            case SHAPE -> model.shapes().size();
            case SOURCE -> model.sources().size();
            case RECEIVER -> model.receivers().size();
            case RECORDING, EMITTING -> domains(model).size();
            case IMMERSION -> model.immersion() == null ? 0 : 1;
            default -> 1;
        };
    }

    public static boolean exists(Model model, Subject subject) {
        return subject.index() >= 0 && subject.index() < count(model, subject.kind());
    }

    public static List<Subject> all(Model model, Kind... kinds) {
        return Arrays.stream(kinds)
                .flatMap(kind -> IntStream.range(0, count(model, kind)).mapToObj(k -> new Subject(kind, k)))
                .toList();
    }

    public static List<Immersion.Domain> domains(Model model) {
        Immersion immersion = model.immersion();
        return immersion == null ? List.of() : immersion.domains();
    }

    /** The same model with other local domains. With none, it is a plain model. */
    public static Model withDomains(Model model, List<Immersion.Domain> domains) {
        if (domains.isEmpty()) {
            return model.withImmersion(null);
        }
        Immersion base = Objects.requireNonNullElseGet(
                model.immersion(), () -> Immersion.around(domains.get(0).recording()));
        return model.withImmersion(
                Schema.with(base.withDomain(0, domains.get(0)), "others", domains.subList(1, domains.size())));
    }

    public static String materialName(Model model, int index) {
        return List.copyOf(model.materials().keySet()).get(index);
    }

    /** The part's record. A surface's is its geometry, which is null for an S_emt that is fitted. */
    public static @Nullable Object get(Model model, Subject subject) {
        return subject.path(model).in(model).value();
    }

    /** The model with a record in the place that {@link #get} reads. With null for an S_emt, that surface is fitted round S_rec. */
    public static Model with(Model model, Subject subject, @Nullable Object part) {
        return subject.path(model).in(model).with(part);
    }

    /** A short name for lists and headings. */
    public static String name(Model model, Subject subject) {
        int index = subject.index();
        String number = count(model, subject.kind()) > 1 ? " " + (index + 1) : "";
        return switch (subject.kind()) {
            case MATERIAL -> materialName(model, index);
            case SHAPE ->
                named(
                        model.shapes().get(index).name(),
                        model.shapes().get(index).geometry(),
                        number);
            case SOURCE ->
                named(
                        model.sources().get(index).name(),
                        model.sources().get(index).spread() instanceof Transducer transducer
                                ? transducer
                                : model.sources().get(index).mechanism(),
                        number);
            case RECEIVER -> model.receivers().get(index).name();
            case RECORDING -> "S_rec" + number;
            case EMITTING -> "S_emt" + number;
            default -> Words.of(Schema.choiceName(subject.kind()));
        };
    }

    /** A key path in words that call its part as the scene list does: "Crack length". Any other text stays. */
    public static String phrase(Model model, String path) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            return path;
        }
        String name = parts.group(2);
        Kind kind = Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        if (kind != Kind.MATERIAL && name.matches("\\d{1,6}")) {
            Subject subject = new Subject(kind, Integer.parseInt(name));
            name = exists(model, subject) ? name(model, subject) : parts.group(1) + " " + (subject.index() + 1);
        }
        return name + (parts.group(3) == null ? "" : " " + Words.phrase(parts.group(3)));
    }

    /** A problem in words that call its part as the scene list does, and its keys as the inspector does. */
    public static String message(Model model, Problem problem) {
        Subject subject = problem.subject();
        String prefix = exists(model, subject) ? subject.describe(model) + ":" : "";
        boolean listed = subject.kind() == Kind.SHAPE
                || subject.kind() == Kind.SOURCE
                || subject.kind() == Kind.RECORDING
                || subject.kind() == Kind.EMITTING;
        List<String> names = all(model, Kind.MATERIAL, Kind.SHAPE, Kind.SOURCE, Kind.RECEIVER).stream()
                .map(part -> name(model, part))
                .toList();
        return listed && !prefix.isEmpty() && problem.message().startsWith(prefix)
                ? name(model, subject) + ":" + Words.sentence(problem.message().substring(prefix.length()), names)
                : Controls.capitalised(Words.sentence(problem.message(), names));
    }

    /** A name with the least number after it that makes it new, if it needs one. */
    public static String unusedName(String wanted, Collection<String> taken) {
        String stem = wanted.replaceFirst("\\d+$", "");
        String name = wanted;
        for (int number = 2; taken.contains(name); number++) {
            name = stem + number;
        }
        return name;
    }

    private static String named(String name, Object variant, String number) {
        return name.isEmpty() ? Words.of(Schema.typeName(variant.getClass())) + number : name;
    }
}
