package org.immersa.cli;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Disk;
import org.immersa.io.format.GridFile;
import org.immersa.io.format.SampleType;
import org.immersa.io.imports.GridImport;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "grid",
        sortOptions = false,
        description =
                "Make gridded values a model's background. Files are SU, SEG-Y, NumPy, ESRI ASCII or tables, or else raw binary.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportGridCommand implements java.util.concurrent.Callable<Integer> {
    private enum Endian {
        LITTLE,
        BIG
    }

    @Parameters(
            paramLabel = "FILE",
            description =
                    "The grid of vp. Files beside it, such as x_cs.su and x_ro.su for x_cp.su, or x.vs and x.rho for x.vp, are read too.")
    private Path file;

    @Option(names = "--vs", paramLabel = "FILE|VALUE", description = "A grid, or one value in m/s. Default: 0.")
    private @Nullable String vs;

    @Option(
            names = "--density",
            paramLabel = "FILE|VALUE",
            description = "A grid, or one value in kg/m³. Default: 1000.")
    private @Nullable String density;

    @Option(names = "--permittivity", description = "FILE holds relative permittivity, for a radar model, and not vp.")
    private boolean permittivity;

    @Option(
            names = "--spacing",
            paramLabel = "DX[xDZ]",
            description = "Between the points, in metres. Default: as the file says.")
    private @Nullable String spacing;

    @Option(
            names = "--size",
            paramLabel = "NXxNZ",
            description = "Points along x and z, such as 500x174. A raw file needs it.")
    private @Nullable String size;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description = "Of a raw file's numbers: float32 (the default), float64, ibm32, int16, uint16 and so on.")
    private SampleType type = SampleType.FLOAT32;

    @Option(
            names = "--byte-order",
            paramLabel = "little|big",
            description = "Of a raw file. Default: the one that gives plausible values.")
    private @Nullable Endian endian;

    @Option(
            names = "--transpose",
            description =
                    "Swap x and z. Without it, depth changes fastest in raw, SU and SEG-Y files, and a row of an array or table is one depth.")
    private boolean transpose;

    @Option(names = "--every", paramLabel = "N", description = "Keep every Nth point each way.")
    private int every = 1;

    @Option(
            names = "--si",
            description = "Take values as they are. Otherwise a grid that stays below 25 is taken as km/s or g/cm³.")
    private boolean si;

    @Option(
            names = "--into",
            paramLabel = "MODEL",
            description = "The model to put it under. Default: a new one of the grid's size.")
    private @Nullable Path into;

    @Mixin
    private ImportOutput output;

    @Override
    public Integer call() throws IOException {
        Point points =
                size == null ? new Point(0, 0) : pair("--size", size, "[1-9]\\d{0,8}[xX][1-9]\\d{0,8}", "500x174");
        GridFile.Options options = new GridFile.Options(
                (int) points.x(),
                (int) points.z(),
                type,
                endian == null ? null : endian == Endian.BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                transpose);
        Map<String, Path> files = new LinkedHashMap<>(Map.of(permittivity ? "permittivity" : "vp", file));
        files.putAll(GridImport.companions(file));
        Map<String, Double> constants = new HashMap<>();
        place("vs", vs, files, constants);
        place("density", density, files, constants);
        Map<String, GridFile> grids = new HashMap<>();
        files.forEach((property, path) -> grids.put(property, GridFile.read(path, options)));
        GridImport grid = new GridImport(
                grids,
                constants,
                spacing == null ? null : pair("--spacing", spacing, NUMBER + "([xX]" + NUMBER + ")?", "20 or 12.5x4"),
                every,
                !si);
        output.write(into == null ? grid.asNewModel(Disk.stem(file)) : grid.under(ModelFile.read(into)));
        return 0;
    }

    private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";

    private static void place(
            String property, @Nullable String given, Map<String, Path> files, Map<String, Double> constants) {
        if (given != null && given.matches(NUMBER)) {
            files.remove(property);
            constants.put(property, Double.valueOf(given));
        } else if (given != null) {
            files.put(property, Path.of(given));
        }
    }

    /** One number stands for both. */
    private static Point pair(String option, String text, String form, String example) {
        if (!text.matches(form)) {
            throw new BadInputException(
                    option + " is \"" + text + "\", which cannot be read. Write it as " + example + ".");
        }
        String[] parts = text.split("[xX]", -1);
        return new Point(Double.parseDouble(parts[0]), Double.parseDouble(parts[parts.length - 1]));
    }
}
