package org.immersa.compute;

import java.util.Optional;

/** Finds the Vector API, loading its module if the launch did not. */
public final class Vectors {
    static final String MODULE = "jdk.incubator.vector";
    /**
     * Set to "0" before the first vector is made, this property turns off the index checks of all vector code in the process. They cost our
     * loops a third of their time. Only Immersa's own launcher sets it, since a host program may rely on them.
     */
    public static final String INDEX_CHECKS = MODULE + ".VECTOR_ACCESS_OOB_CHECK";

    private static final int BITS = detectBits();

    private Vectors() {}

    /** Whether generated loops use vectors. If not they are scalar, with the same results. */
    public static boolean available() {
        return BITS > 0;
    }

    public static int lanes(boolean single) {
        return available() ? BITS / (single ? Float.SIZE : Double.SIZE) : 1;
    }

    /** For reports: "512-bit vectors" or "scalar". */
    public static String description() {
        return available() ? BITS + "-bit vectors" : "scalar";
    }

    /** Why the loops are scalar, with the cure, unless they are not or that was asked for. */
    public static Optional<String> shortfall() {
        return available() || Boolean.getBoolean("immersa.scalar")
                ? Optional.empty()
                : Optional.of(
                        "the Vector API is not available, so the kernels are scalar and several times slower. Start Java with --add-modules "
                                + MODULE + ", or accept it with -Dimmersa.scalar=true.");
    }

    private static int detectBits() {
        if (Boolean.getBoolean("immersa.scalar")) {
            return 0;
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // A manifest cannot add a module, but it can export the JDK's own means of loading one late.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Object species = Class.forName(MODULE + ".FloatVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            int bits = (Integer) Class.forName(MODULE + ".VectorSpecies")
                    .getMethod("vectorBitSize")
                    .invoke(species);
            return bits >= 128 ? bits : 0;
        } catch (ReflectiveOperationException e) {
            return 0;
        }
    }
}
