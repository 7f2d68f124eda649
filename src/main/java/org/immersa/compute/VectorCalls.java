package org.immersa.compute;

import java.util.LinkedHashSet;
import java.util.Set;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes calls of the Vector API for {@link VectorCode}, in the form that the JIT turns into single instructions. */
final class VectorCalls {
    static final String PACKAGE = Vectors.MODULE.replace('.', '/') + "/";
    static final Type SPECIES = Type.getObjectType(PACKAGE + "VectorSpecies");
    static final Type ANY_VECTOR = Type.getObjectType(PACKAGE + "Vector");
    private static final Type CLASS = Type.getType(Class.class);
    static final Type WORDS = Type.getType(int[].class);
    private static final Type WORD_VECTOR = Type.getObjectType(PACKAGE + "IntVector");
    private static final Type OPERATORS = Type.getObjectType(PACKAGE + "VectorOperators");

    private final boolean vectors = Vectors.available();
    private final GeneratorAdapter code;
    private final Type self;
    private final Type vector;
    private final Set<Type> receivers = new LinkedHashSet<>();

    /** For a method of the class {@code self} that computes in one type of vector. */
    VectorCalls(GeneratorAdapter code, Type self, Type vector) {
        this.code = code;
        this.self = self;
        this.vector = vector;
    }

    /**
     * Pushes a value that a method is about to be called on. The JIT turns the call into an instruction only if it knows
     * the exact class, and in a long loop body it often does not; the code then boxes vectors and runs many times slower.
     * That class is not public, so it is named through a constant, and the cast costs nothing once compiled.
     */
    void pushReceiver(Type type, Runnable push) {
        if (!vectors) {
            push.run();
            return;
        }
        receivers.add(type);
        code.getStatic(self, exactClassField(type), CLASS);
        push.run();
        code.invokeVirtual(CLASS, Method.getMethod("Object cast(Object)"));
        code.checkCast(type);
    }

    private static String exactClassField(Type type) {
        return "EXACT_" + type.getInternalName().substring(PACKAGE.length());
    }

    void declareExactClasses(ClassWriter classWriter) {
        GeneratorAdapter initialiser =
                new GeneratorAdapter(Opcodes.ACC_STATIC, Method.getMethod("void <clinit>()"), null, null, classWriter);
        for (Type type : receivers) {
            classWriter
                    .visitField(
                            Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
                            exactClassField(type),
                            CLASS.getDescriptor(),
                            null,
                            null)
                    .visitEnd();
            initialiser.getStatic(type, "SPECIES_PREFERRED", SPECIES);
            initialiser.invokeInterface(SPECIES, Method.getMethod("Class vectorType()"));
            initialiser.putStatic(self, exactClassField(type), CLASS);
        }
        initialiser.returnValue();
        initialiser.endMethod();
    }

    /** Loads a vector of ints, shifts them left and converts them. */
    void pushWordsAsFloats(Runnable pushAddress, int shift) {
        Runnable load = () -> {
            code.getStatic(WORD_VECTOR, "SPECIES_PREFERRED", SPECIES);
            pushAddress.run();
            code.invokeStatic(
                    WORD_VECTOR, new Method("fromArray", WORD_VECTOR, new Type[] {SPECIES, WORDS, Type.INT_TYPE}));
        };
        Runnable shifted = () -> {
            pushReceiver(WORD_VECTOR, load);
            Type binary = pushOperator("LSHL", "Binary");
            code.push(shift);
            code.invokeVirtual(WORD_VECTOR, new Method("lanewise", WORD_VECTOR, new Type[] {binary, Type.INT_TYPE}));
        };
        pushReceiver(WORD_VECTOR, shift == 0 ? load : shifted);
        Type conversion = pushOperator("I2F", "Conversion");
        pushSpecies();
        code.push(0);
        code.invokeVirtual(
                WORD_VECTOR, new Method("convertShape", ANY_VECTOR, new Type[] {conversion, SPECIES, Type.INT_TYPE}));
        code.checkCast(vector);
    }

    private Type pushOperator(String name, String kind) {
        Type type = Type.getObjectType(OPERATORS.getInternalName() + "$" + kind);
        code.getStatic(OPERATORS, name, type);
        return type;
    }

    void pushSpecies() {
        if (vectors) {
            code.getStatic(vector, "SPECIES_PREFERRED", SPECIES);
        }
    }
}
