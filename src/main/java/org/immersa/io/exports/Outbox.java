package org.immersa.io.exports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.immersa.io.file.Disk;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.Model;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.RasterPage;
import org.immersa.plot.page.SvgPage;

/** The folder that one export fills. It keeps a list of the files, and of what the user should know about them. */
public final class Outbox {
    private final OutputFolder output;
    private final List<Path> files = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private int records;

    Outbox(OutputFolder output) {
        this.output = output;
    }

    static OutputFolder open(Path folder, Model model, Collection<Path> inputs) throws IOException {
        return new OutputFolder(folder, model, OutputFolder.Kind.EXPORT, OutputFolder.ANY_JOB, List.of(), inputs);
    }

    /** See {@link OutputFolder#commit}. */
    Outbox commit(boolean keep) throws IOException {
        notes.addAll(output.commit(keep));
        return this;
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

    /** Lists many files at once, which is quicker than as each is written. */
    void expect(List<String> names) throws IOException {
        output.claim(names);
    }

    void write(String name, Disk.Content content) throws IOException {
        output.write(name, content::writeTo);
        files.add(output.folder().resolve(name));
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
        output.write(name + ".json", provenance.record(new TreeMap<>(facts)));
        records++;
    }
}
