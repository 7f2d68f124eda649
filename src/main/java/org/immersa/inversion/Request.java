package org.immersa.inversion;

import java.util.List;
import java.util.Set;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.Change;
import org.immersa.model.Equation;
import org.immersa.model.Model;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.World;
import org.jspecify.annotations.Nullable;

/**
 * What an inversion is asked to do.
 *
 * @param fit the numbers of shapes to find; empty for an image
 * @param image the properties to image, among vp, vs, density and permittivity; empty for a fit
 * @param baseline if given, the observed traces less these are fitted
 */
public record Request(
        Model model,
        Observations observed,
        @Nullable Observations baseline,
        List<FreeNumber> fit,
        List<String> image,
        InversionOptions options) {
    /** The properties that can be imaged in a physics. */
    public static List<String> imageable(Equation physics) {
        return physics == Equation.POROELASTIC
                ? List.of()
                : Schema.properties(Change.class).stream()
                        .filter(key -> key.type() == double.class && key.appliesTo(physics))
                        .map(Property::name)
                        .toList();
    }

    /** Throws {@link BadInputException} unless the request suits a valid model. */
    void require() {
        World.refuseIllusion(model, "an inversion");
        if (model.immersion() == null
                || model.stations().isEmpty()
                || model.pointSources().isEmpty()
                || !model.runsFiniteDifferencesAlone()) {
            throw new BadInputException(
                    "invert: the model needs a recording surface, a source, a receiver, and finite differences as its one solver. Add what it lacks.");
        } else if (fit.isEmpty() == image.isEmpty()) {
            throw new BadInputException("invert: it needs either numbers to fit or properties to image, and has "
                    + (fit.isEmpty() ? "neither" : "both") + ". Choose one kind.");
        } else if (fit.stream()
                                .map(free -> List.of(free.shape(), free.property()))
                                .distinct()
                                .count()
                        < fit.size()
                || Set.copyOf(image).size() < image.size()) {
            throw new BadInputException("invert: a property is named twice. Name each once.");
        }
        fit.forEach(free -> free.require(model));
        List<String> known = imageable(model.physics());
        image.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new BadInputException("image: "
                    + (known.isEmpty()
                            ? "a poroelastic model cannot be imaged. Fit shapes instead."
                            : Spelling.unknown("this physics has no property", name, known)));
        });
        options.require();
        int count = Shots.count(model);
        options.shots().stream()
                .filter(shot -> shot < 1 || shot > count)
                .findFirst()
                .ifPresent(shot -> {
                    throw new BadInputException("invert: shots has " + shot
                            + ", but the model's shots are numbered from 1 to " + count + ". Choose among those.");
                });
    }
}
