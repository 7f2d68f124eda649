package org.immersa.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.immersa.compute.AtomicFile;
import org.immersa.io.Manifest.Maker;
import org.immersa.io.file.Disk;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;

/**
 * A folder that one job fills with results. It never mixes those of two models, and never loses a file that Immersa did
 * not write.
 *
 * <p>If it holds results that must give way, the job writes into a hidden folder within it, and {@link #commit} swaps
 * the two once all is there. So a job that fails or is killed leaves the earlier results whole. Otherwise each file goes
 * straight to its place. All shards of one job find the same hidden folder.
 */
public final class OutputFolder implements AutoCloseable {
    /** The kinds of job. Files of different kinds live side by side as long as their model is the same. */
    public static final String RUN = "run";

    public static final String SWEEP = "sweep";
    public static final String EXPORT = "export";

    /** For a kind whose jobs add to each other's files. */
    public static final String ANY_JOB = "-";

    private static final String STAGING = ".immersa-staging-";

    private final Path folder;
    private final Maker maker;
    private final Path stage;
    private final Set<String> claimed = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    /** Nothing is written yet, but a folder that cannot be written to is found out now. {@code job} is one word. */
    public OutputFolder(Path folder, Model model, String kind, String job) throws IOException {
        this.folder = folder;
        maker = new Maker(Fingerprint.of(model), kind, job);
        AtomicFile.requireWritable(folder);
        boolean occupied = Manifest.read(folder).entrySet().stream()
                .anyMatch(file -> file.getValue().givesWayTo(maker) && Files.exists(folder.resolve(file.getKey())));
        stage = occupied ? folder.resolve(STAGING + Fingerprint.of(maker.model(), kind, job)) : folder;
    }

    public Path folder() {
        return folder;
    }

    /** Where a file of the folder is written until {@link #commit}. Any other path stays as it is. */
    public Path staged(Path file) {
        Path plain = folder.normalize();
        return file.normalize().startsWith(plain) ? stage.resolve(plain.relativize(file.normalize())) : file;
    }

    /** A failure to write a staged file, under the name that the user knows. */
    public IOException named(IOException fault) {
        if (stage.equals(folder) || !(fault instanceof FileSystemException system) || system.getFile() == null) {
            return fault;
        }
        IOException named = new FileSystemException(
                system.getFile().replace(stage.toString(), folder.toString()),
                null,
                Objects.requireNonNullElse(system.getReason(), "it cannot be written"));
        named.initCause(fault);
        return named;
    }

    /** Must come before the files of these paths are written. */
    public synchronized void claim(Collection<String> names) throws IOException {
        if (claimed.containsAll(names)) {
            return;
        }
        // Another shard lists its files before it writes them, so what exists must be looked at first.
        List<String> existing = names.stream()
                .filter(name -> Files.exists(stage.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
        SortedMap<String, Maker> listed = Manifest.read(stage);
        SortedMap<String, Maker> files = new TreeMap<>(listed);
        files.values().removeIf(other -> other.givesWayTo(maker));
        for (String name : existing) {
            if (!listed.containsKey(name)) {
                setAside(stage.resolve(name));
            }
        }
        names.forEach(name -> files.put(name, maker));
        if (!files.equals(listed) || Files.notExists(stage.resolve(Manifest.NAME))) {
            Manifest.write(stage, files);
        }
        claimed.addAll(names);
    }

    /**
     * Ends the job. Results that give way are deleted, or with {@code keep} moved into a folder of their own. Returns
     * what the user should know.
     */
    public synchronized List<String> commit(boolean keep) throws IOException {
        if (!stage.equals(folder)) {
            swap(keep);
        }
        if (Files.isDirectory(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                // What killed jobs have left.
                for (Path entry : entries.toList()) {
                    if (AtomicFile.isDraft(entry)
                            || String.valueOf(entry.getFileName()).startsWith(STAGING)) {
                        deleteTree(entry);
                    }
                }
            }
        }
        return List.copyOf(notes);
    }

    /** Drops what has been written for a job that was not committed. A shard leaves its folder open. */
    @Override
    public void close() throws IOException {
        if (!stage.equals(folder) && Files.exists(stage)) {
            deleteTree(stage);
        }
    }

    private void swap(boolean keep) throws IOException {
        SortedMap<String, Maker> files = Manifest.read(folder);
        SortedMap<String, Maker> fresh = Manifest.read(stage);
        fresh.keySet().removeIf(name -> Files.notExists(stage.resolve(name)));
        SortedMap<String, Maker> gone = new TreeMap<>();
        for (Map.Entry<String, Maker> file : files.entrySet()) {
            if (file.getValue().givesWayTo(maker) && Files.isRegularFile(folder.resolve(file.getKey()))) {
                gone.put(file.getKey(), file.getValue());
            }
        }
        for (String name : fresh.keySet()) {
            if (!files.containsKey(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                setAside(folder.resolve(name));
            }
        }
        // Until the swap is over, every file is listed as one that must give way, should this process die.
        Maker between = new Maker("mixed", maker.kind(), maker.job());
        fresh.keySet().forEach(name -> files.put(name, between));
        Manifest.write(folder, files);
        Path earlier = unused(folder, "earlier", "");
        for (String name : gone.keySet()) {
            if (keep) {
                Files.createDirectories(earlier.resolve(name).resolveSibling(""));
                Files.move(folder.resolve(name), earlier.resolve(name));
            } else if (!fresh.containsKey(name)) {
                Files.delete(folder.resolve(name));
            }
            if (name.contains("/")) {
                // It goes only once it is empty.
                folder.resolve(name).resolveSibling("").toFile().delete();
            }
        }
        if (keep) {
            Manifest.write(earlier, gone);
            notes.add("The folder held results of another model. They are now in " + earlier + ".");
        }
        for (String name : fresh.keySet()) {
            Files.createDirectories(folder.resolve(name).resolveSibling(""));
            AtomicFile.move(stage.resolve(name), folder.resolve(name));
        }
        files.values().removeIf(other -> other.givesWayTo(maker));
        files.putAll(fresh);
        Manifest.write(folder, files);
    }

    private void setAside(Path file) throws IOException {
        // A folder in a file's way is reported when the file is written.
        if (!Files.isDirectory(file)) {
            String extension = Disk.extension(file);
            Path kept = unused(
                    file.resolveSibling(""), Disk.stem(file) + "-kept", extension.isEmpty() ? "" : "." + extension);
            Files.move(file, kept);
            notes.add(file + " was there already, and is not known to be Immersa's. It is kept as " + kept.getFileName()
                    + ".");
        }
    }

    private static Path unused(Path folder, String stem, String ending) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> folder.resolve(stem + "-" + n + ending))
                .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    private static void deleteTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
