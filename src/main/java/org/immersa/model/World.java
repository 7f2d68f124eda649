package org.immersa.model;

/** Where a body inside S_rec exists, for cloaks and holograms. */
public enum World {
    /** An ordinary body. */
    BOTH,
    /** It is there, but the surfaces hide it. */
    REAL,
    /** It is not there, but the surfaces imitate it. */
    VIRTUAL;

    /** Whether a model has a visible body that is only real or only virtual. */
    public static boolean isIllusion(Model model) {
        return REAL.isUsedIn(model) || VIRTUAL.isUsedIn(model);
    }

    /** "cloak", "hologram" or "disguise", for a model that is an illusion. */
    public static String kindOfIllusion(Model model) {
        return !VIRTUAL.isUsedIn(model) ? "cloak" : REAL.isUsedIn(model) ? "disguise" : "hologram";
    }

    /** Throws {@link BadInputException} if a model is an illusion. {@code work} names what cannot take one. */
    public static void refuseIllusion(Model model, String work) {
        if (isIllusion(model)) {
            throw new BadInputException("model: it is a " + kindOfIllusion(model) + ", which " + work
                    + " cannot take. Set every shape's \"world\" to \"both\".");
        }
    }

    /** The ordinary model of this world. The other world's bodies are hidden, so that all shapes keep their numbers. */
    public Model of(Model model) {
        return !isIllusion(model)
                ? model
                : model.withShapes(model.shapes().stream()
                        .map(shape -> Schema.with(
                                Schema.with(
                                        shape,
                                        "hidden",
                                        shape.hidden() || (shape.world() != BOTH && shape.world() != this)),
                                "world",
                                BOTH))
                        .toList());
    }

    private boolean isUsedIn(Model model) {
        return model.shapes().stream().anyMatch(shape -> !shape.hidden() && shape.world() == this);
    }
}
