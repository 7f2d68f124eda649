package org.immersa.compute;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;

/**
 * The one way in which Immersa writes a file: into a hidden draft beside it, which takes its place in one stroke once it
 * is complete. A failure or a kill leaves the old file whole. The new file keeps the old one's permissions and, where
 * that is allowed, its group. A link stays a link.
 */
public final class AtomicFile {
    /** Another process that tidies the folder may take a draft for a killed one's, and remove it. */
    private static final int MOST_ATTEMPTS = 100;

    /** What goes into a file. It may be asked to write itself again. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** For what can be made again. It outlasts the process, but perhaps not a power cut. */
    public static void write(Path file, Content content) throws IOException {
        write(file, content, false);
    }

    /** For the user's own work: it is on the disk before it takes the old file's place. */
    public static void save(Path file, Content content) throws IOException {
        write(file, content, true);
    }

    /** Puts a finished file in another's place, on the same file system. */
    public static void move(Path finished, Path file) throws IOException {
        Path target = target(file);
        if (Files.isSymbolicLink(file)) {
            write(file, out -> Files.copy(finished, out));
            Files.delete(finished);
        } else {
            keepPermissions(target, finished);
            Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Whether a file's name is that of a draft. */
    public static boolean isDraft(Path file) {
        return String.valueOf(file.getFileName()).matches("\\.\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}\\.tmp");
    }

    /** Throws unless a file can be made in a folder, or the folder itself can be made. It leaves nothing behind. */
    public static void requireWritable(Path folder) throws IOException {
        Path existing = folder.toAbsolutePath();
        while (Files.notExists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        Path trial = draftIn(existing);
        try {
            Files.write(trial, new byte[1], StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw about(folder, e);
        } finally {
            trial.toFile().delete();
        }
    }

    private static void write(Path file, Content content, boolean durable) throws IOException {
        Path target = target(file);
        for (int attempt = 1; ; attempt++) {
            Path draft = draftIn(target.resolveSibling(""));
            boolean made = false;
            try {
                try (FileChannel channel =
                        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    made = true;
                    // Before any content, which the old file's permissions may have kept private.
                    keepPermissions(target, draft);
                    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                    content.writeTo(out);
                    out.flush();
                    if (durable) {
                        channel.force(false);
                    }
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
                return;
            } catch (IOException e) {
                if (!(e instanceof NoSuchFileException && made && Files.notExists(draft)) || attempt == MOST_ATTEMPTS) {
                    throw about(file, e);
                }
            } finally {
                draft.toFile().delete();
            }
        }
    }

    private static Path target(Path file) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new FileSystemException(file.toString(), null, "it is not an ordinary file");
        }
        return target;
    }

    private static Path draftIn(Path folder) {
        return folder.resolve("." + UUID.randomUUID() + ".tmp");
    }

    private static void keepPermissions(Path old, Path successor) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(old, PosixFileAttributeView.class);
        if (view != null && Files.exists(old)) {
            PosixFileAttributes attributes = view.readAttributes();
            keepGroup(attributes.group(), successor);
            var permissions = attributes.permissions();
            // Some shared file systems refuse any change of mode, and give every file the same.
            if (!permissions.equals(Files.getPosixFilePermissions(successor))) {
                Files.setPosixFilePermissions(successor, permissions);
            }
        }
    }

    private static void keepGroup(GroupPrincipal group, Path successor) throws IOException {
        try {
            Files.getFileAttributeView(successor, PosixFileAttributeView.class).setGroup(group);
        } catch (FileSystemException ignored) {
            // Only a member may give a file to a group. Anyone else's file is still written, in the writer's own group.
        }
    }

    /** The same failure under the name that the user knows, and not the draft's. */
    private static IOException about(Path file, IOException fault) {
        IOException named = fault instanceof AccessDeniedException
                ? new AccessDeniedException(file.toString())
                : fault instanceof NoSuchFileException
                        ? new NoSuchFileException(file.toString())
                        : new FileSystemException(
                                file.toString(),
                                null,
                                fault instanceof FileSystemException system ? system.getReason() : fault.getMessage());
        named.initCause(fault);
        return named;
    }
}
