package org.immersa.io.imports;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.immersa.io.format.FileKind;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.format.Table;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;

/** Reads lists of receivers and sources, which take the place of a model's own. Messages name the file. */
public final class SurveyImport {
    private record Place(String name, Point position) {}

    private SurveyImport() {}

    /** From a table, or from the trace headers of an SU or SEG-Y file. */
    public static Imported receivers(Model model, Path file) {
        List<Place> places = BadInputException.naming(
                file,
                () -> inModel(
                        model,
                        FileKind.of(file).isSeismic() ? places(SeismicFile.read(file)) : places(Table.read(file))));
        List<Receiver> receivers = IntStream.range(0, places.size())
                .<Receiver>mapToObj(k -> {
                    Place place = places.get(k);
                    return new Receiver.Single(
                            place.name.isEmpty() ? "r" + (k + 1) : place.name, place.position.x(), place.position.z());
                })
                .toList();
        return new Imported(
                model.withReceivers(receivers),
                List.of(receivers.size() + (receivers.size() == 1 ? " receiver was" : " receivers were") + " read"
                        + fromOrigin(model)));
    }

    /** What the table leaves out, such as the wavelet, is as in the model's first source. */
    public static Imported sources(Model model, Path file) {
        List<Source> sources = BadInputException.naming(file, () -> {
            if (FileKind.of(file).isSeismic()) {
                throw new BadInputException(
                        "it is SU or SEG-Y, but sources are read only from a table. Give their x and z in one.");
            }
            Table table = Table.read(file);
            List<Place> places = inModel(model, places(table));
            return IntStream.range(0, places.size())
                    .mapToObj(row -> source(table, row, places.get(row), model))
                    .toList();
        });
        return new Imported(
                model.withSources(sources),
                List.of(sources.size() + (sources.size() == 1 ? " source was" : " sources were") + " read"
                        + fromOrigin(model)));
    }

    private static Source source(Table table, int row, Place place, Model model) {
        OptionalInt frequency = table.column("frequency", "freq", "f0");
        OptionalInt delay = given(table, row, "delay", "t0");
        Source like = model.sources().isEmpty() ? null : model.sources().get(0);
        Wavelet wavelet = frequency.isPresent()
                ? new Wavelet.Ricker(table.number(row, frequency.getAsInt(), "Hz"), null)
                : like != null ? like.wavelet() : null;
        if (wavelet == null) {
            throw new BadInputException(
                    "it has no frequency column, and the model no source to take a wavelet from. Add one or the other.");
        }
        if (delay.isPresent()) {
            if (Schema.properties(wavelet.getClass()).stream()
                    .noneMatch(property -> property.name().equals("delay"))) {
                throw table.fault(
                        row,
                        "it gives a delay, which the model's wavelet does not have. Add a frequency column, for Ricker wavelets.");
            }
            wavelet = Schema.with(wavelet, "delay", table.number(row, delay.getAsInt(), "s"));
        }
        OptionalInt amplitude = given(table, row, "amplitude", "amp");
        Source source = Source.of(
                mechanism(table, row, like == null ? Mechanism.monopole(model.physics()) : like.mechanism()),
                place.position.x(),
                place.position.z(),
                wavelet);
        return Schema.with(
                Schema.with(source, "name", place.name),
                "amplitude",
                amplitude.isPresent() ? table.number(row, amplitude.getAsInt()) : like == null ? 1 : like.amplitude());
    }

    private static Mechanism mechanism(Table table, int row, Mechanism otherwise) {
        OptionalInt type = given(table, row, "type");
        OptionalInt dx = given(table, row, "dx");
        OptionalInt dz = given(table, row, "dz");
        String name =
                type.isPresent() ? table.text(row, type.getAsInt()) : dx.isPresent() || dz.isPresent() ? "force" : "";
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "" -> otherwise;
            case "explosion" -> new Mechanism.Explosion();
            case "force" ->
                new Mechanism.Force(new Point(
                        dx.isPresent() ? table.number(row, dx.getAsInt()) : 0,
                        dz.isPresent() ? table.number(row, dz.getAsInt()) : dx.isPresent() ? 0 : 1));
            default ->
                throw table.fault(
                        row, "type is \"" + name + "\", but must be explosion or force. Set other kinds in the model.");
        };
    }

    private static OptionalInt given(Table table, int row, String... headings) {
        return table.column(headings).stream()
                .filter(column -> !table.text(row, column).isEmpty())
                .findFirst();
    }

    private static String fromOrigin(Model model) {
        Point origin = model.grid().origin();
        return origin == null
                ? "."
                : ", and measured from the model's origin at (" + Units.plain(origin.x(), 10) + ", "
                        + Units.plain(origin.z(), 10) + ") m.";
    }

    private static List<Place> inModel(Model model, List<Place> places) {
        return places.stream()
                .map(place -> new Place(place.name, model.grid().fromWorld(place.position)))
                .toList();
    }

    private static List<Place> places(SeismicFile file) {
        if (!file.positionFault().isEmpty()) {
            throw new BadInputException(file.positionFault());
        }
        return limited(file.receivers().stream()
                .distinct()
                .map(point -> new Place("", point))
                .toList());
    }

    private static List<Place> places(Table table) {
        OptionalInt x = table.column("x", "gx", "sx", "distance");
        OptionalInt depth = table.column("z", "depth");
        OptionalInt elevation = table.column("elevation", "elev");
        OptionalInt z = depth.isPresent() ? depth : elevation.isPresent() ? elevation : table.column("y");
        OptionalInt name = table.column("name", "station", "receiver", "source", "label", "id");
        boolean labelled = x.isPresent() && z.isPresent();
        boolean named = !labelled && table.columns() == 3 && table.text(0, 0).matches("(?s).*[\\p{L}#&&[^eE]].*");
        if (!labelled && (x.isPresent() || z.isPresent() || (table.columns() != 2 && !named))) {
            throw new BadInputException("it has " + table.columns()
                    + " columns, and no header tells which are x and z. Add a first row such as name,x,z.");
        }
        int across = labelled ? x.getAsInt() : named ? 1 : 0;
        int down = labelled ? z.getAsInt() : across + 1;
        double sign = labelled && z.equals(elevation) ? -1 : 1;
        return limited(IntStream.range(0, table.rows())
                .mapToObj(row -> new Place(
                        named
                                ? table.text(row, 0)
                                : labelled && name.isPresent() ? table.text(row, name.getAsInt()) : "",
                        new Point(table.number(row, across, "m"), 0 + sign * table.number(row, down, "m"))))
                .toList());
    }

    private static List<Place> limited(List<Place> places) {
        if (places.size() > Limits.STATIONS) {
            throw new BadInputException(
                    "it lists " + places.size() + " positions, and the limit is " + Limits.STATIONS + ". Use fewer.");
        }
        return places;
    }
}
