package org.immersa.immersion.cache;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.immersa.compute.LastAnswer;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.exact.ExactLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.ring.OutsideChannels;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.ring.SurveyBand;
import org.immersa.immersion.ring.SurveySpectrum;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.signal.Band;
import org.jspecify.annotations.Nullable;

/**
 * The folder of libraries. It finds the library for a model, or lays out a new one, and keeps the last one used in
 * memory.
 *
 * <p>Each library has a folder whose name says what it serves, so that the search opens no files:
 *
 * <pre>
 *     exact-KEY_STEPS
 *     compressed-KEY_STEPS_LOW_HIGH_TOP_KNEE[r]_CHANNELS
 * </pre>
 *
 * KEY is the {@link LibraryKey}, and STEPS the longest record. LOW to KNEE give the {@link SurveySpectrum}, with "r"
 * if it is remote. CHANNELS is a hash of the {@link OutsideChannels}.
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
            @Nullable LibrarySummary summary) {}

    private static final java.util.regex.Pattern NAME = java.util.regex.Pattern.compile(
            "(exact|compressed)-[0-9a-f]{24}_(?<steps>\\d{1,9})"
                    + "(?:_(?<low>\\d{1,3})_(?<high>\\d{1,3})_(?<top>\\d{1,3})(?:_(?<knee>\\d{1,3})(?<remote>r)?_(?<channels>[0-9a-f]{8}))?)?");

    private final Path root;
    private final LastAnswer<Model, String> lastKey = new LastAnswer<>();
    private final LastAnswer<SurveyBand, SurveySpectrum> lastSpectrum = new LastAnswer<>();

    private final Object opening = new Object();
    private @Nullable Library current;

    public LibraryCache(Path root) {
        this.root = root;
    }

    /** The live runs that its libraries would have saved. */
    public RunLog log() {
        return new RunLog(root.resolve("live-runs"));
    }

    /** A model's key, as {@link LibraryKey#of}, and quicker for the model that was last asked about. */
    public String keyOf(Model model) {
        return lastKey.to(model, () -> LibraryKey.of(model));
    }

    /** The library for a valid model whose exterior is not live. Nothing is built or loaded yet. */
    public Library open(Model model, int steps) {
        String key = keyOf(model);
        SurveyBand survey = key.startsWith("compressed") ? SurveyBand.of(model, steps) : null;
        Predicate<Path> holds = folder -> {
            Matcher name = name(folder);
            return name.group().startsWith(key)
                    && Integer.parseInt(name.group("steps")) >= steps
                    && (survey == null || covers(name, survey));
        };
        Library last = inMemory(model, holds);
        if (last != null) {
            return last;
        }
        // Laying out a library takes up to a second, and after an edit several threads ask for the same one.
        synchronized (opening) {
            Library opened = inMemory(model, holds);
            return opened != null ? opened : onDisk(model, steps, key, survey, holds);
        }
    }

    private @Nullable Library inMemory(Model model, Predicate<Path> holds) {
        Library last;
        synchronized (this) {
            last = current;
        }
        return last != null
                        && holds.test(last.folder())
                        && (last.summary().isEmpty() || Files.exists(last.folder()))
                        && last.suits(model)
                ? last
                : null;
    }

    /**
     * Of the stored libraries that serve the model, a finished one is preferred, and then the smallest. If there is
     * none, a new one is laid out.
     */
    private Library onDisk(Model model, int steps, String key, @Nullable SurveyBand survey, Predicate<Path> holds) {
        Model background = Surfaces.background(model);
        List<Path> candidates = folders().stream()
                .filter(holds)
                .sorted(Comparator.comparing((Path folder) ->
                                LibrarySummary.read(new PartStore(folder)).isEmpty())
                        .thenComparing(LibraryCache::bytes))
                .toList();
        Library library = candidates.stream()
                .map(folder -> existing(folder, background))
                .flatMap(Optional::stream)
                .filter(candidate -> candidate.suits(model))
                .findFirst()
                .orElseGet(() -> survey == null
                        ? new ExactLibrary(new PartStore(root.resolve(key + "_" + steps)), background, steps)
                        : fresh(key, model, background, steps, spectrumOf(survey)));
        library.folder().toFile().setLastModified(System.currentTimeMillis());
        synchronized (this) {
            current = library;
        }
        return library;
    }

    private static Optional<Library> existing(Path folder, Model background) {
        Matcher name = name(folder);
        PartStore store = new PartStore(folder);
        int steps = Integer.parseInt(name.group("steps"));
        if (name.group("top") == null) {
            return Optional.of(new ExactLibrary(store, background, steps));
        }
        return store.readTables(CompressedLibrary.CHANNELS).map(tables -> {
            SurveySpectrum spectrum = spectrum(name, Ring.tolerance(background));
            Ring ring = new Ring(background, spectrum.interpolator());
            OutsideChannels channels = OutsideChannels.of(
                    tables.get(0), ring.layout.discretisation().equations().waveFields());
            return new CompressedLibrary(store, new LibraryPlan(ring, spectrum, channels, steps));
        });
    }

    /** A new compressed library, whose probes will record the outside receivers of all the model's shots. */
    private Library fresh(String key, Model model, Model background, int steps, SurveySpectrum spectrum) {
        Ring ring = new Ring(background, spectrum.interpolator());
        OutsideChannels channels = new OutsideChannels(CompressedLibrary.distinctReceivers(model).stream()
                .flatMap(shot -> {
                    Survey survey = Survey.of(ring.layout, shot);
                    return ChannelSum.of(survey, shot, ring.layout.discretisation()).stream()
                            .filter(sum -> ring.probesServe(sum, survey))
                            .flatMap(sum -> sum.footprints.channels().stream());
                })
                .toList());
        Path folder = root.resolve(key + "_" + steps + "_" + spectrum.label() + "_" + channels.label());
        return new CompressedLibrary(new PartStore(folder), new LibraryPlan(ring, spectrum, channels, steps));
    }

    private SurveySpectrum spectrumOf(SurveyBand survey) {
        return lastSpectrum.to(survey, survey::spectrum);
    }

    /** All libraries on disk, the most recently used first. */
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
        log().clear(entry.folder.getFileName().toString().split("_", -1)[0]);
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
        log().trim();
        List<Entry> entries = entries();
        long total = entries.stream().mapToLong(Entry::bytes).sum();
        for (int k = entries.size() - 1; k > 0 && total > capBytes; k--) {
            delete(entries.get(k));
            total -= entries.get(k).bytes;
        }
    }

    /** The size of a library's folder. */
    public static long bytes(Path folder) {
        return new PartStore(folder).bytes();
    }

    private static Entry entry(Path folder) {
        Path titleFile = folder.resolve(Library.TITLE_FILE);
        String title = "";
        LibrarySummary summary = null;
        try {
            summary = LibrarySummary.read(new PartStore(folder)).orElse(null);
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

    private static Matcher name(Path folder) {
        Matcher name = NAME.matcher(folder.getFileName().toString());
        if (!name.matches()) {
            throw new IllegalStateException(folder.toString());
        }
        return name;
    }

    /** Releases up to 1.2 wrote names with no knee. Their libraries serve no model, but are still listed and trimmed. */
    private boolean covers(Matcher name, SurveyBand survey) {
        return name.group("knee") != null && spectrum(name, survey.floor()).covers(spectrumOf(survey));
    }

    private static SurveySpectrum spectrum(Matcher name, double tolerance) {
        return new SurveySpectrum(
                band(name), Integer.parseInt(name.group("knee")), name.group("remote") != null, tolerance);
    }

    private static Band band(Matcher name) {
        return new Band(
                Integer.parseInt(name.group("low")),
                Integer.parseInt(name.group("high")),
                Integer.parseInt(name.group("top")));
    }

    public Path folder() {
        return root;
    }
}
