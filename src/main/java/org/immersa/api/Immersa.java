package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.compute.Spelling;
import org.immersa.io.ModelEdits;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.study.Filming;
import org.immersa.study.Frame;
import org.immersa.study.Mode;
import org.immersa.study.Steps;
import org.immersa.study.Study;
import org.immersa.study.system.Home;
import org.jspecify.annotations.Nullable;

/**
 * A model, ready to be edited and run.
 *
 * <pre>{@code
 * Immersa model = Immersa.sample("echoes").set("shapes[0].radius", 12);
 * double[] vz = model.run(Mode.LOCAL).trace("near", "vz");
 * }</pre>
 *
 * <p>It is immutable: an edit returns another, which shares this one's Green's library in memory. Any thread may use it.
 * Keys are those of the model file. Bad input throws {@link BadInputException}, whose message names the object, the value, the limit and the cure.
 */
public final class Immersa {
    private final Model model;
    private final Study study;

    private Immersa(Model model, Study study) {
        this.model = model;
        this.study = study;
    }

    /**
     * Reads a model file.
     *
     * @param file its path
     * @return the model
     */
    public static Immersa open(String file) {
        return of(ModelFile.read(Path.of(file)));
    }

    /**
     * Takes one of the models that come with Immersa.
     *
     * @param name such as "echoes"
     * @return the model
     */
    public static Immersa sample(String name) {
        if (!Samples.names().contains(name)) {
            throw new BadInputException(Spelling.unknown("there is no sample", name, Samples.names()));
        }
        return of(Samples.read(name));
    }

    /**
     * Builds a model from text.
     *
     * @param json what a model file would hold
     * @return the model
     */
    public static Immersa parse(String json) {
        return of(ModelFile.parse(json));
    }

    /**
     * Takes a model that was built from the records of {@code org.immersa.model}. It will use all cores, and the user's cache of libraries.
     *
     * @param model the records
     * @return the model
     */
    public static Immersa of(Model model) {
        return new Immersa(model, new Study(Home.cache(), Runtime.getRuntime().availableProcessors()));
    }

    /**
     * Chooses where libraries are kept, and how many threads a run takes.
     *
     * @param cache a folder
     * @param threads at least 1
     * @return the same model with those settings
     */
    public Immersa using(String cache, int threads) {
        if (threads < 1) {
            throw new BadInputException("threads is " + threads + ", but must be at least 1. Give more.");
        }
        return new Immersa(model, new Study(Path.of(cache), threads));
    }

    /**
     * Sets a key. An edit of a material keeps the time step, and so the library, where that step stays stable.
     *
     * @param path such as "grid.order", "shapes.notch.length" or "sources[0].wavelet.frequency"
     * @param value a number, a text, a flag, an array of numbers, or JSON that starts with a bracket. Null removes the key, or the element of a list
     * @return the edited model
     */
    public Immersa set(String path, @Nullable Object value) {
        return new Immersa(Steps.keptThrough(model, ModelEdits.with(model, path, value, false)), study);
    }

    /**
     * Adds an element to a list.
     *
     * @param path such as "shapes" or "receivers"
     * @param json the element, as the model file has it
     * @return the edited model
     */
    public Immersa add(String path, String json) {
        return new Immersa(ModelEdits.with(model, path, json, true), study);
    }

    /**
     * Reads a number.
     *
     * @param path as for {@link #set}
     * @return its value, in SI units
     */
    public double get(String path) {
        if (ModelEdits.get(model, path) instanceof Double number) {
            return number;
        }
        throw new BadInputException(path + ": the model gives no number there. Check the spelling against its file.");
    }

    /**
     * Runs the model. A missing library is built first.
     *
     * @param mode the full run, the immersed run, or both
     * @param frameTimes in seconds: when to keep the whole wavefield
     * @return the traces and frames
     */
    public Recording run(Mode mode, double... frameTimes) {
        List<Frame> frames = new ArrayList<>();
        Filming filming = frameTimes.length == 0
                ? Filming.NONE
                : Filming.at(Arrays.stream(frameTimes).boxed().toList(), frames::add);
        return new Recording(study.run(model, mode, filming, Monitor.NONE), frames);
    }

    /**
     * Splits a series of shots. {@link #run} alone fires the survey as drawn.
     *
     * @return a model for each shot, all with one library
     */
    public List<Immersa> shots() {
        study.require(model, Mode.FULL, Monitor.NONE);
        return Shots.of(model).stream().map(shot -> new Immersa(shot, study)).toList();
    }

    /**
     * Writes a model file.
     *
     * @param file its path
     * @throws IOException if it cannot be written
     */
    public void save(String file) throws IOException {
        ModelFile.write(Path.of(file), model);
    }

    /**
     * Gives the records behind it.
     *
     * @return the model as it now stands
     */
    public Model model() {
        return model;
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return (model.title().isBlank() ? "Untitled" : model.title()) + ": "
                + model.grid().columns() + " x "
                + model.grid().rows() + " nodes, shapes "
                + model.shapes().stream().map(Shape::name).toList();
    }
}
