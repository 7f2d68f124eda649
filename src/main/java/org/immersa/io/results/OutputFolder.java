package org.immersa.io.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.compute.AtomicFile;
import org.immersa.io.results.Manifest.Maker;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one job fills with results. It never loses a file that the job read, or one that Immersa did not write.
 * The results that the job replaces are set aside, in {@code earlier}.
 *
 * <p>If it holds results that must give way, the job writes into a hidden folder within it, and {@link #commit} swaps
 * the two once all is there. So a job that fails or is killed leaves the earlier results whole. Otherwise each file goes
 * straight to its place. All shards of one job find the same hidden folder.
 */
public final class OutputFolder implements AutoCloseable {
    /** The commands that write results. Files of different kinds live side by side as long as their model is the same. */
    public enum Kind {
        RUN,
        SWEEP,
        EXPORT,
        INVERT,
        IMAGE,
        POD,
        ASSIGNMENT,
        MARKS
    }

    /** For a kind whose jobs add to each other's files. */
    public static final String ANY_JOB = "-";

    private static final String EARLIER = "earlier";
    private static final String STAGING = ".immersa-staging-";

    private final Path folder;
    private final Maker maker;
    private final Path stage;
    private final Shelter shelter;
    private boolean committing;
    private final Set<String> claimed = new HashSet<>();

    /**
     * Nothing is written yet, but a folder that cannot be written to is found out now.
     *
     * @param model the one whose results these are; null for measured data
     * @param job one word that tells apart two jobs of one kind and model whose files do not belong together
     * @param names of the files that it will write, as far as they are known
     * @param inputs the files that the job reads
     */
    public OutputFolder(
            Path folder,
            @Nullable Model model,
            Kind kind,
            String job,
            Collection<String> names,
            Collection<Path> inputs)
            throws IOException {
        this.folder = folder;
        maker = new Maker(model == null ? Manifest.UNKNOWN : Fingerprint.of(model), kind, job);
        shelter = new Shelter(inputs);
        AtomicFile.requireWritable(folder);
        SortedMap<String, Maker> listed = Manifest.read(folder);
        listed.keySet().removeIf(name -> Files.notExists(folder.resolve(name)));
        boolean occupied = listed.values().stream().anyMatch(other -> other.givesWayTo(maker))
                || names.stream().anyMatch(name -> Shelter.describesAnother(name, listed.get(name), maker));
        stage = occupied ? folder.resolve(STAGING + Fingerprint.of(maker.model(), maker.kind(), job)) : folder;
    }

    /** The job whose file of some name a folder holds; empty if it holds none of Immersa's. */
    static Optional<String> jobOf(Path folder, String name) throws IOException {
        return Optional.ofNullable(Manifest.read(folder).get(name))
                .filter(maker -> Files.isRegularFile(folder.resolve(name)))
                .map(Maker::job);
    }

    public Path folder() {
        return folder;
    }

    /** Where a file of the folder is written until {@link #commit}. Any other path stays as it is. */
    Path staged(Path file) {
        Path plain = folder.normalize();
        return file.normalize().startsWith(plain) ? stage.resolve(plain.relativize(file.normalize())) : file;
    }

    /** Writes a file, by its path within the folder. Any thread may call it. */
    public void write(String name, AtomicFile.Content content) throws IOException {
        claim(List.of(name));
        try {
            Files.createDirectories(stage.resolve(name).resolveSibling(""));
            AtomicFile.write(stage.resolve(name), content);
        } catch (IOException e) {
            throw named(e);
        }
    }

    public void write(String name, String text) throws IOException {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** A failure to write a staged file, under the name that the user knows. */
    private IOException named(IOException fault) {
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

    /** Lists files that are about to be written. For many files that is quicker than listing each as it comes. */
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
            shelter.makeRoom(stage, name, listed, maker);
        }
        names.forEach(name -> files.put(name, maker));
        if (!files.equals(listed) || Files.notExists(stage.resolve(Manifest.NAME))) {
            Manifest.write(stage, files);
        }
        claimed.addAll(names);
    }

    /**
     * Ends the job, and returns what the user should know. Results that give way go into {@code earlier}, in place of
     * the last ones of their kind. With {@code keepAll} they get a numbered folder of their own.
     */
    public synchronized List<String> commit(boolean keepAll) throws IOException {
        committing = true;
        if (!stage.equals(folder)) {
            swap(keepAll ? Shelter.unused(folder, EARLIER, "") : folder.resolve(EARLIER));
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
        return shelter.notes();
    }

    /** Drops what has been written for a job that was not committed. A shard leaves its folder open. */
    @Override
    public void close() throws IOException {
        if (!committing && !stage.equals(folder) && Files.exists(stage)) {
            deleteTree(stage);
        }
    }

    /** The old results are whole in one place or the other at every moment, since all are set aside before any is replaced. */
    private void swap(Path earlier) throws IOException {
        SortedMap<String, Maker> files = Manifest.read(folder);
        files.keySet().removeIf(name -> Files.notExists(folder.resolve(name)));
        SortedMap<String, Maker> fresh = Manifest.read(stage);
        fresh.keySet().removeIf(name -> Files.notExists(stage.resolve(name)));
        SortedMap<String, Maker> gone = new TreeMap<>(files);
        gone.entrySet()
                .removeIf(file -> !(file.getValue().givesWayTo(maker) || Shelter.isOutdatedBy(file.getKey(), fresh))
                        || !Files.isRegularFile(folder.resolve(file.getKey()))
                        || shelter.isInput(folder.resolve(file.getKey())));
        Path whole = folder;
        try {
            setAside(gone, earlier);
            whole = gone.isEmpty() ? folder : earlier;
            // Until the swap is over, every file is listed as one that must give way, should this process die.
            Maker mixed = new Maker(Manifest.MIXED, maker.kind(), maker.job());
            gone.keySet().forEach(name -> files.put(name, mixed));
            for (String name : fresh.keySet()) {
                if (!gone.containsKey(name)) {
                    shelter.makeRoom(folder, name, files, maker);
                }
                files.put(name, mixed);
            }
            Manifest.write(folder, files);
            for (String name : fresh.keySet()) {
                Files.createDirectories(folder.resolve(name).resolveSibling(""));
                AtomicFile.move(stage.resolve(name), folder.resolve(name));
            }
            files.putAll(fresh);
            remove(folder, files, name -> gone.containsKey(name) && !fresh.containsKey(name));
            Manifest.write(folder, files);
        } catch (IOException e) {
            throw new IOException(
                    e.getMessage() + ", so the new results are not in place. The earlier ones are whole in " + whole,
                    e);
        }
    }

    /** Gives some of the folder's files a second name in {@code earlier}, and leaves them where they are. */
    private void setAside(SortedMap<String, Maker> gone, Path earlier) throws IOException {
        // What a failed swap has left is no generation of its own, and must not push out the whole one.
        SortedMap<String, Maker> kept = new TreeMap<>(gone);
        kept.values().removeIf(Maker::isMixed);
        if (kept.isEmpty()) {
            return;
        }
        Set<String> kinds = kept.values().stream().map(Maker::kind).collect(Collectors.toSet());
        SortedMap<String, Maker> files = Manifest.read(earlier);
        remove(
                earlier,
                files,
                name -> kinds.contains(Objects.requireNonNull(files.get(name)).kind())
                        && !shelter.isInput(earlier.resolve(name)));
        for (Map.Entry<String, Maker> file : kept.entrySet()) {
            shelter.makeRoom(earlier, file.getKey(), files, file.getValue());
        }
        files.putAll(kept);
        Manifest.write(earlier, files);
        for (String name : kept.keySet()) {
            Files.createDirectories(earlier.resolve(name).resolveSibling(""));
            Files.deleteIfExists(earlier.resolve(name));
            try {
                Files.createLink(earlier.resolve(name), folder.resolve(name).toRealPath());
            } catch (IOException | UnsupportedOperationException e) {
                // Not every file system has hard links.
                Files.copy(folder.resolve(name), earlier.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        shelter.note("The results that these replace are now in " + earlier + ".");
    }

    /** Deletes listed files, and takes them off the list. */
    private static void remove(Path from, SortedMap<String, Maker> listed, Predicate<String> chosen)
            throws IOException {
        for (String name : listed.keySet().stream().filter(chosen).toList()) {
            Files.deleteIfExists(from.resolve(name));
            listed.remove(name);
            if (name.contains("/")) {
                // A shot's folder goes only once it is empty.
                from.resolve(name).resolveSibling("").toFile().delete();
            }
        }
    }

    private static void deleteTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
