package org.immersa.immersion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.immersa.compute.LastAnswer;
import org.immersa.fd.Discretisation;
import org.immersa.model.BadInputException;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Surfaces;
import org.immersa.signal.Band;
import org.jspecify.annotations.Nullable;

/**
 * The folder of libraries. Each lies in a folder named by its key, which covers all that the exterior depends on and
 * nothing of the interior, and by the record length and band that it serves. The last one used stays in memory.
 */
public final class LibraryCache {
    /** A library on disk; its summary is null while it is unfinished. */
    public record Entry(
            Path folder,
            Immersion.Exterior kind,
            String title,
            long bytes,
            Instant built,
            Instant lastUsed,
            @Nullable Summary summary) {}

    private static final java.util.regex.Pattern NAME = java.util.regex.Pattern.compile(
            "(exact|compressed)-[0-9a-f]{24}_(\\d{1,9})(?:_(\\d{1,3})_(\\d{1,3})_(\\d{1,3}))?");

    private final Path root;
    private final LastAnswer<Model, String> lastKey = new LastAnswer<>();
    private final LastAnswer<SurveyBand, Band> lastBand = new LastAnswer<>();
    private @Nullable Library current;

    public LibraryCache(Path root) {
        this.root = root;
    }

    /** Equal for two valid models exactly when one exterior serves both, given a long enough record and a wide enough band. */
    public static String key(Model model) {
        Immersion immersion = Objects.requireNonNull(model.immersion());
        Model background = Surfaces.background(model);
        Discretisation discretisation = Discretisation.of(model);
        boolean compressed = immersion.exterior() == Immersion.Exterior.COMPRESSED;
        List<Object> method = compressed
                ? List.of(immersion.tolerance())
                : List.of(
                        model.grid().precision(),
                        immersion.scheme(),
                        immersion.scheme() == Immersion.Scheme.MPS ? immersion.corners() : "");
        Grid grid = model.grid();
        return Schema.choiceName(immersion.exterior()) + "-"
                + Fingerprint.of(
                        Shelf.FORMAT,
                        // Release 1.0 put contacts on the grid in another way, so its libraries of them must not match.
                        background.hasContacts() ? List.of(model.physics(), "contacts") : model.physics(),
                        grid.width(),
                        grid.depth(),
                        grid.spacing(),
                        grid.order(),
                        discretisation.step(),
                        model.edges(),
                        method,
                        model.settled(model.background()),
                        background.shapes().stream()
                                .map(shape -> List.of(shape.geometry(), model.settled(shape.material())))
                                .toList(),
                        Surfaces.of(model).stream()
                                .map(pair -> List.of(pair.recording(), pair.emitting()))
                                .toList());
    }

    /** The same as {@link #key}, and quicker for the model that was last asked about. */
    public String keyOf(Model model) {
        return lastKey.to(model, () -> key(model));
    }

    /** The library for a valid model with an exact or compressed exterior. Nothing is built or loaded yet. */
    public Library open(Model model, int steps) {
        String key = keyOf(model);
        Band band = key.startsWith("compressed") ? bandOf(SurveyBand.of(model, steps)) : null;
        Predicate<Path> serves = folder -> {
            var name = NAME.matcher(folder.getFileName().toString());
            return name.matches()
                    && name.group().startsWith(key)
                    && Integer.parseInt(name.group(2)) >= steps
                    && (band == null || band(name).covers(band));
        };
        synchronized (this) {
            if (current != null
                    && serves.test(current.folder())
                    && (current.summary().isEmpty() || Files.exists(current.folder()))) {
                return current;
            }
        }
        Path folder = folders().stream()
                .filter(serves)
                .min(Comparator.comparing((Path candidate) ->
                                Summary.read(new Shelf(candidate)).isEmpty())
                        .thenComparing(LibraryCache::bytes))
                .orElse(root.resolve(key + "_" + steps
                        + (band == null ? "" : "_" + band.low() + "_" + band.high() + "_" + band.top())));
        var name = NAME.matcher(folder.getFileName().toString());
        if (!name.matches()) {
            throw new IllegalStateException(folder.toString());
        }
        int stored = Integer.parseInt(name.group(2));
        Model background = Surfaces.background(model);
        Library library = band == null
                ? new ExactLibrary(new Shelf(folder), background, stored)
                : new EchoLibrary(new Shelf(folder), background, stored, band(name));
        folder.toFile().setLastModified(System.currentTimeMillis());
        synchronized (this) {
            if (current == null || !current.folder().equals(folder) || !Files.exists(folder)) {
                current = library;
            }
            return current;
        }
    }

    private Band bandOf(SurveyBand survey) {
        return lastBand.to(survey, survey::band);
    }

    /** The most recently used first. */
    public List<Entry> entries() {
        return folders().stream()
                .map(LibraryCache::entry)
                .sorted(Comparator.comparing(Entry::lastUsed).reversed())
                .toList();
    }

    public void delete(Entry entry) {
        synchronized (this) {
            if (current != null && current.folder().equals(entry.folder)) {
                current = null;
            }
        }
        try {
            for (Path file : list(entry.folder)) {
                Files.deleteIfExists(file);
            }
            Files.deleteIfExists(entry.folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes the least recently used libraries until the rest fit a cap. The most recent one always stays. */
    public void trim(long capBytes) {
        List<Entry> entries = entries();
        long total = entries.stream().mapToLong(Entry::bytes).sum();
        for (int k = entries.size() - 1; k > 0 && total > capBytes; k--) {
            delete(entries.get(k));
            total -= entries.get(k).bytes;
        }
    }

    /** The size of a library's folder. */
    public static long bytes(Path folder) {
        return list(folder).stream().mapToLong(file -> file.toFile().length()).sum();
    }

    private static Entry entry(Path folder) {
        Path titleFile = folder.resolve(Library.TITLE_FILE);
        String title = "";
        Summary summary = null;
        try {
            summary = Summary.read(new Shelf(folder)).orElse(null);
            title = new String(Files.readAllBytes(titleFile), StandardCharsets.UTF_8);
        } catch (IOException | BadInputException e) {
            // Listed all the same, so that it can be deleted.
        }
        return new Entry(
                folder,
                folder.getFileName().toString().startsWith("exact")
                        ? Immersion.Exterior.EXACT
                        : Immersion.Exterior.COMPRESSED,
                title,
                bytes(folder),
                Instant.ofEpochMilli(
                        (Files.exists(titleFile) ? titleFile : folder).toFile().lastModified()),
                Instant.ofEpochMilli(folder.toFile().lastModified()),
                summary);
    }

    private List<Path> folders() {
        return list(root).stream()
                .filter(folder -> NAME.matcher(folder.getFileName().toString()).matches())
                .toList();
    }

    private static List<Path> list(Path folder) {
        String[] names = folder.toFile().list();
        return names == null
                ? List.of()
                : Arrays.stream(names).sorted().map(folder::resolve).toList();
    }

    private static Band band(java.util.regex.Matcher name) {
        return new Band(
                Integer.parseInt(name.group(3)), Integer.parseInt(name.group(4)), Integer.parseInt(name.group(5)));
    }
}
