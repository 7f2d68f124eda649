package org.immersa.ui.project;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * One process's copy of unsaved work. Beside it lies a locked file that names the work's own file; a copy whose lock
 * is free was left by a crash. Safe for any thread.
 */
final class Autosave {
    /** Work that an earlier process left, and the file that it came from, if any. */
    record Orphan(Path copy, Model model, @Nullable Path origin) {
        void discard() throws IOException {
            remove(copy);
        }
    }

    private final Path folder;
    private final Path copy;
    private @Nullable FileChannel lock;
    private boolean closed;

    Autosave(Path folder) {
        this.folder = folder;
        copy = folder.resolve(UUID.randomUUID() + ".json");
    }

    synchronized void write(Model model, @Nullable Path origin) throws IOException {
        if (closed) {
            return;
        }
        if (lock == null) {
            Files.createDirectories(folder);
            lock = FileChannel.open(lockOf(copy), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock.lock();
        }
        lock.truncate(0)
                .write(
                        StandardCharsets.UTF_8.encode(
                                origin == null ? "" : origin.toAbsolutePath().toString()),
                        0);
        ModelFile.write(copy, model);
    }

    synchronized void clear() throws IOException {
        if (lock != null) {
            lock.close();
            lock = null;
            remove(copy);
        }
    }

    synchronized void close() throws IOException {
        closed = true;
        clear();
    }

    /** The latest first. A copy that cannot be read is left where it is. */
    List<Orphan> orphans() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".json") && !file.equals(copy))
                    .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                    .flatMap(file -> orphan(file).stream())
                    .toList();
        }
    }

    private static Optional<Orphan> orphan(Path file) {
        try {
            try (FileChannel channel =
                    FileChannel.open(lockOf(file), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                if (channel.tryLock() == null) {
                    return Optional.empty();
                }
            }
            String origin = Files.readString(lockOf(file));
            return Optional.of(new Orphan(file, ModelFile.read(file), origin.isEmpty() ? null : Path.of(origin)));
        } catch (IOException
                | OverlappingFileLockException
                | BadInputException
                | java.nio.file.InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static void remove(Path copy) throws IOException {
        Files.deleteIfExists(copy);
        Files.deleteIfExists(lockOf(copy));
    }

    private static Path lockOf(Path copy) {
        return copy.resolveSibling(copy.getFileName() + ".origin");
    }
}
