package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.immersa.io.ModelFile;
import org.immersa.io.imports.PictureImport;
import org.immersa.io.imports.Sketch;
import org.immersa.io.imports.SurveyImport;
import org.immersa.io.imports.WaveletImport;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Bring a grid, a picture, a list of positions or a wavelet into a model.",
        subcommands = ImportGridCommand.class)
final class ImportCommand {
    private static final String INTO = "The model file to start from. It is not changed.";

    @Command(description = "Trace a picture's flat colours as shapes. With no --colour, lists its colours.")
    void picture(
            @Parameters(paramLabel = "FILE", description = "PNG, JPEG, GIF, BMP or TIFF.") Path file,
            @Option(names = "--into", required = true, paramLabel = "MODEL", description = INTO) Path into,
            @Option(names = "--colour", paramLabel = "RRGGBB=MATERIAL", description = "One for each colour.") @Nullable
                    Map<String, String> colours,
            @Mixin ImportOutput output)
            throws IOException {
        Model model = ModelFile.read(into);
        Sketch sketch = Sketch.read(file);
        String palette = sketch.swatches().stream()
                .map(swatch -> swatch.hex() + " (" + Units.plain(100 * swatch.share(), 2) + " %)")
                .collect(Collectors.joining(", "));
        Map<Integer, String> materials = new TreeMap<>();
        Objects.requireNonNullElse(colours, Map.<String, String>of())
                .forEach((hex, material) -> materials.put(
                        (hex.matches("#?\\p{XDigit}{6}")
                                        ? sketch.swatchLike(Integer.parseInt(hex.replace("#", ""), 16))
                                        : OptionalInt.empty())
                                .orElseThrow(() -> new BadInputException("--colour is \"" + hex + "\", but " + file
                                        + " has the colours " + palette + ". Use one of those.")),
                        material));
        if (materials.size() < sketch.swatches().size()) {
            throw new BadInputException(file + " has the colours " + palette + ", and " + materials.size()
                    + " have a material. Give each one of " + model.materials().keySet() + ", as in --colour "
                    + sketch.swatches().get(0).hex().substring(1) + "=" + model.background() + ".");
        }
        output.write(PictureImport.into(model, sketch, List.copyOf(materials.values())));
    }

    @Command(
            description =
                    "Give every source a sampled wavelet: a table of times and values, or the first trace of an SU, SEG-Y or .npy file.")
    void wavelet(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--into", required = true, paramLabel = "MODEL", description = INTO) Path into,
            @Option(
                            names = "--interval",
                            paramLabel = "SECONDS",
                            description = "Between samples, if the file lacks it.")
                    @Nullable
                    Double interval,
            @Option(
                            names = "--time-unit",
                            paramLabel = "s|ms|us|ns|ps",
                            defaultValue = "s",
                            description = "Of the file's times, if it does not name it.")
                    WaveletImport.TimeUnit unit,
            @Mixin ImportOutput output)
            throws IOException {
        output.write(WaveletImport.into(ModelFile.read(into), file, interval, unit));
    }

    @Command(description = "Replace the receivers by those of a table (name, x, z) or of SU or SEG-Y trace headers.")
    void receivers(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--into", required = true, paramLabel = "MODEL", description = INTO) Path into,
            @Mixin ImportOutput output)
            throws IOException {
        output.write(SurveyImport.receivers(ModelFile.read(into), file));
    }

    @Command(
            description =
                    "Replace the sources by those of a table: x, z, and any of name, type, dx, dz, amplitude, frequency, delay.")
    void sources(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--into", required = true, paramLabel = "MODEL", description = INTO) Path into,
            @Mixin ImportOutput output)
            throws IOException {
        output.write(SurveyImport.sources(ModelFile.read(into), file));
    }
}
