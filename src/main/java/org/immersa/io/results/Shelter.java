package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.immersa.io.file.Disk;
import org.immersa.io.results.Manifest.Maker;
import org.jspecify.annotations.Nullable;

/** Keeps the files that a job must not replace, by renaming those whose names it needs. */
final class Shelter {
    static final String REPORT = "report.json";
    static final String MODEL = "model.json";

    /** Several commands write files of these names, each about its own results. */
    private static final Set<String> DESCRIPTIONS = Set.of(REPORT, MODEL);

    private final Set<Path> inputs = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    Shelter(Collection<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (Files.isRegularFile(input)) {
                this.inputs.add(input.toRealPath());
            }
        }
    }

    /** Whether a name is taken by the description of another command's results. {@code owner} is null for an unlisted file. */
    static boolean describesAnother(String name, @Nullable Maker owner, Maker newcomer) {
        return owner != null && DESCRIPTIONS.contains(name) && !owner.kind().equals(newcomer.kind());
    }

    /** Whether a file is a renamed description, such as run-report.json, and its own command now writes a new one. */
    static boolean isOutdatedBy(String name, Map<String, Maker> fresh) {
        return DESCRIPTIONS.stream()
                .anyMatch(plain -> fresh.containsKey(plain)
                        && name.equals(renamed(plain, fresh.get(plain).kind())));
    }

    /** The name that a description gets when another command needs the plain one. */
    static String renamed(String name, String kind) {
        return kind + "-" + name;
    }

    boolean isInput(Path file) {
        try {
            return !inputs.isEmpty() && inputs.contains(file.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }

    /** Frees a name for a newcomer, unless its file may be overwritten. {@code listed} is the folder's list, and is kept true. */
    void makeRoom(Path folder, String name, Map<String, Maker> listed, Maker newcomer) throws IOException {
        Path file = folder.resolve(name);
        Maker owner = listed.get(name);
        // A folder in a file's way is reported when the file is written.
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS) || Files.isDirectory(file)) {
            return;
        }
        if (owner == null || isInput(file)) {
            String why =
                    owner == null ? "was there already, and is not known to be Immersa's" : "is an input of this job";
            String extension = Disk.extension(file);
            Path kept = unused(
                    file.resolveSibling(""), Disk.stem(file) + "-kept", extension.isEmpty() ? "" : "." + extension);
            Files.move(file, kept);
            note(file + " " + why + ". It is kept as " + kept.getFileName() + ".");
        } else if (describesAnother(name, owner, newcomer)) {
            String kept = renamed(name, owner.kind());
            makeRoom(folder, kept, listed, owner);
            Files.move(file, folder.resolve(kept), StandardCopyOption.REPLACE_EXISTING);
            listed.put(kept, owner);
            note(file + " was that of \"" + owner.kind() + "\". It is kept as " + kept + ".");
        }
    }

    void note(String note) {
        notes.add(note);
    }

    /** What the user should know of the files that have moved. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    static Path unused(Path folder, String stem, String ending) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> folder.resolve(stem + "-" + n + ending))
                .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }
}
