package org.immersa.compute;

/** Finds the Vector API, loading its module if the launch did not. */
public final class Vectors {
    static final String MODULE = "jdk.incubator.vector";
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

    private static int detectBits() {
        if (Boolean.getBoolean("immersa.scalar")) {
            return 0;
        }
        // Generated loops touch only arrays that their callers laid out. Index checks would cost a third of their time.
        System.getProperties().putIfAbsent(MODULE + ".VECTOR_ACCESS_OOB_CHECK", "0");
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
