package org.immersa.io.exports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.immersa.io.Disk;
import org.immersa.io.TextFiles;
import org.immersa.io.picture.Drawing;
import org.immersa.io.picture.RasterPage;
import org.immersa.io.picture.SvgPage;

/** The folder that one export fills. It keeps a list of the files, and of what the user should know about them. */
public final class Outbox {
    private final Path folder;
    private final List<Path> files = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private int records;

    Outbox(Path folder) {
        this.folder = folder;
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    /** How many JSON records were written beside those files. */
    public int records() {
        return records;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    void note(String note) {
        notes.add(note);
    }

    void write(String name, Disk.Content content) throws IOException {
        Files.createDirectories(folder);
        Disk.write(folder.resolve(name), content);
        files.add(folder.resolve(name));
    }

    void picture(Product product, String name, Drawing drawing, int dpi, Provenance provenance) throws IOException {
        String record = provenance.record(Map.of());
        write(
                name + "." + product.extension(),
                product.format().equals("svg")
                        ? out -> SvgPage.write(out, drawing, provenance.line(), record)
                        : out -> RasterPage.writePng(out, drawing, dpi, provenance.line(), record));
    }

    /** The record that goes beside files with no room for one. */
    void describe(String name, Provenance provenance, Map<String, Object> facts) throws IOException {
        TextFiles.write(folder.resolve(name + ".json"), provenance.record(new TreeMap<>(facts)));
        records++;
    }
}
