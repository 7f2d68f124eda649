package org.immersa.io.imaging;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.immersa.imaging.Inspection;
import org.immersa.io.ModelFile;
import org.immersa.io.ResultFolder;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Station;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.immersa.signal.Traces;
import org.immersa.study.Outputs;

/** Reads back what {@code immersa run} wrote into a folder: one run, or a series of shots. */
public final class StoredRuns {
    private static final String REPORT = "report.json";

    private StoredRuns() {}

    /** Each shot's model comes from its report. Messages do not name the folder. */
    public static List<Inspection.Shot> read(Path folder) {
        String[] entries = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        List<String> names = Arrays.stream(entries)
                .filter(name -> name.matches("shot-\\d{4}"))
                .sorted()
                .toList();
        if (names.isEmpty()) {
            if (!Files.exists(folder.resolve(REPORT))) {
                throw new BadInputException(
                        "it holds neither " + REPORT
                                + " nor shots, so it is no result folder. Name the folder of one model, within the --out of immersa run.");
            }
            return List.of(shot(folder));
        }
        List<Inspection.Shot> shots = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            String name = ResultFolder.shotName(k);
            if (!names.get(k).equals(name) || !Files.exists(folder.resolve(name).resolve(REPORT))) {
                throw new BadInputException(name + " is missing or unfinished, though the series goes on to "
                        + names.get(names.size() - 1) + ". Run the series again, or its missing shards.");
            }
            Inspection.Shot shot = Disk.naming(Path.of(name), () -> shot(folder.resolve(name)));
            if (k > 0
                    && !(shot.traces().matches(shots.get(0).traces())
                            && shot.model().shapes().equals(shots.get(0).model().shapes()))) {
                throw new BadInputException(
                        name
                                + " has other shapes, receivers or sampling than the first shot, so they are not one series. Run the series again.");
            }
            shots.add(shot);
        }
        return shots;
    }

    /** Whether a folder holds the traces of one run, and so that run's report. */
    public static boolean holdsARun(Path folder) {
        return ResultFolder.observedIn(folder, false).isPresent();
    }

    private static Inspection.Shot shot(Path folder) {
        if (!holdsARun(folder)) {
            throw new BadInputException("it holds neither full.csv nor local.csv. Run the model again.");
        }
        Model model = Disk.naming(
                Path.of(REPORT), () -> model(TextFiles.read(ResultFolder.reportIn(folder), Limits.MODEL_FILE_BYTES)));
        Path file = ResultFolder.observedIn(folder, World.isIllusion(model)).orElseThrow();
        return new Inspection.Shot(
                model,
                Disk.naming(
                        Path.of(String.valueOf(file.getFileName())),
                        () -> traces(TextFiles.read(file, FileLimits.BINARY_BYTES), model)));
    }

    private static Model model(String report) {
        try (JsonParser parser = new JsonFactory().createParser(report)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                boolean wanted = parser.currentName().equals("model");
                parser.nextToken();
                int from = (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren();
                if (wanted) {
                    Model model = ModelFile.parse(report.substring(
                            from, (int) parser.currentLocation().getCharOffset()));
                    Validation.of(model).stream()
                            .filter(Problem::isError)
                            .findFirst()
                            .ifPresent(problem -> {
                                throw new BadInputException(problem.message());
                            });
                    return model;
                }
            }
        } catch (IOException e) {
            throw new BadInputException("it is damaged or cut short. Run the model again.", e);
        }
        throw new BadInputException(
                "it holds no model, which gives the positions. Run the model again with this version.");
    }

    private static Traces traces(String text, Model model) {
        List<Station> stations = model.stations();
        List<String> names = Outputs.columns(model);
        // A quoted name may break the header over several lines, so the rows are found from the one of time 0.
        List<String> rows = text.lines()
                .dropWhile(line -> !line.matches("0\\.0(,[-\\d].*)?"))
                .toList();
        double[][][] data = new double[stations.size()][names.size()][rows.size()];
        double[] times = new double[rows.size()];
        for (int n = 0; n < rows.size(); n++) {
            String[] cells = rows.get(n).split(",", -1);
            if (cells.length != 1 + stations.size() * names.size()) {
                throw new BadInputException("sample " + (n + 1) + " has " + (cells.length - 1)
                        + " values, but the model records " + stations.size() * names.size()
                        + ". The file is cut short or edited: run the model again.");
            }
            try {
                times[n] = Double.parseDouble(cells[0]);
                for (int k = 1; k < cells.length; k++) {
                    data[(k - 1) / names.size()][(k - 1) % names.size()][n] = NumberInput.parseDouble(cells[k], true);
                }
            } catch (NumberFormatException e) {
                throw new BadInputException(
                        "sample " + (n + 1) + " holds something that is no number. Run the model again.", e);
            }
        }
        if (rows.size() < 2
                || times[rows.size() - 1] + 3 * times[1] < 0.99 * model.time().duration()) {
            throw new BadInputException("it has " + rows.size() + " samples, which end before the record of "
                    + Units.plain(model.time().duration()) + " s does. The file is cut short: run the model again.");
        }
        return new Traces(
                MeasuredData.interval(times),
                rows.size(),
                stations.stream().map(Station::traced).toList(),
                names.stream().map(name -> new Traces.Component(name, "")).toList(),
                data);
    }
}
