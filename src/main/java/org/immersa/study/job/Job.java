package org.immersa.study.job;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.study.Mode;
import org.jspecify.annotations.Nullable;

/**
 * What is to be computed: variants, times their shots, times the runs of each shot. It says nothing of how.
 *
 * @param variants they may be made as they are asked for, so a list can be long
 * @param base null, or the model of which all variants are edits. It is checked in their place, since each is
 *     validated only when it is made, and a new library is built round its interior
 * @param mode the runs of each shot; null leaves one run to the planner's choice
 * @param series whether a model with a series runs all its shots, or only its survey as drawn
 * @param converge whether each shot is also run on a finer grid
 */
public record Job(
        List<Variant> variants,
        @Nullable Model base,
        @Nullable Mode mode,
        boolean series,
        Haste haste,
        boolean converge) {

    /** One model of a job. {@code name} is what messages call it, and may be empty. */
    public record Variant(String name, Model model) {}

    /**
     * One shot of one variant. All three count from 0.
     *
     * @param number its place in the whole job
     * @param index its place in the variant's series
     */
    public record Shot(int number, int variant, int index) {}

    /** How long the user will wait for a library that is not there yet. */
    public enum Haste {
        /** As long as it takes: the model gets the exterior that it names, or the cheapest if it names none. */
        NONE,
        /** Only if the job repays the build, whichever exterior the model names. */
        IF_IT_PAYS,
        /** Not at all: the run answers an edit in the window. */
        EDIT,
        /** Not at all, and the quickest run that shows the edit will do: it follows a drag. */
        DRAG;

        boolean isWatched() {
            return this == EDIT || this == DRAG;
        }
    }

    /** Every shot of some models. */
    public static Job of(List<Variant> variants, @Nullable Mode mode) {
        return new Job(variants, null, mode, true, Haste.NONE, false);
    }

    /** Every shot of one model. */
    public static Job of(Model model, @Nullable Mode mode) {
        return of(List.of(new Variant("", model)), mode);
    }

    /** One model's survey as drawn. */
    public static Job asDrawn(Model model, @Nullable Mode mode) {
        return new Job(List.of(new Variant("", model)), null, mode, false, Haste.NONE, false);
    }

    public Job with(Haste wanted) {
        return new Job(variants, base, mode, series, wanted, converge);
    }

    public Job converging(boolean wanted) {
        return new Job(variants, base, mode, series, haste, wanted);
    }

    /** The model that stands for all: the base, or else the first variant. */
    public Model lead() {
        return base != null ? base : variants.get(0).model();
    }

    /** The variants that may differ in kind and size. Edits of a base are all taken to be like it. */
    List<Variant> distinct() {
        return base != null ? List.of(new Variant("", base)) : variants;
    }

    public int shotsOf(int variant) {
        return series ? Shots.count(base != null ? base : variants.get(variant).model()) : 1;
    }

    /** Variant after variant. */
    public List<Shot> shots() {
        List<Shot> shots = new ArrayList<>();
        for (int variant = 0; variant < variants.size(); variant++) {
            for (int index = 0, count = shotsOf(variant); index < count; index++) {
                shots.add(new Shot(shots.size(), variant, index));
            }
        }
        return shots;
    }

    /** The model that a shot runs. */
    public Model model(Shot shot) {
        return shotOf(variants.get(shot.variant).model(), shot.index);
    }

    Model shotOf(Model model, int index) {
        return series ? Shots.at(model, index) : model;
    }
}
