package org.immersa.compute;

import static org.immersa.compute.VectorCalls.ANY_VECTOR;
import static org.immersa.compute.VectorCalls.PACKAGE;
import static org.immersa.compute.VectorCalls.SPECIES;
import static org.immersa.compute.VectorCalls.WORDS;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes the one method of an interface as Vector API bytecode, or as scalar code where there are no vectors.
 *
 * <p>The method returns nothing and is addressed by argument number. Arrays of reals are passed as Object. There is no
 * fused multiply-add, so every machine and vector width gives the same bits.
 */
public final class VectorCode<T> {
    private static final Type OBJECT = Type.getType(Object.class);

    private final MethodHandles.Lookup home;
    private final Class<T> contract;
    private final boolean vectors = Vectors.available();
    private final Type real;
    private final Type array;
    private final Type vector;
    private final ClassWriter classWriter = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final GeneratorAdapter code;
    private final VectorCalls calls;

    /** An expression over all lanes. It is evaluated wherever it is used, unless {@link #let} has stored it. */
    public final class Value {
        private final Runnable push;
        private final int local;

        private Value(Runnable push, int local) {
            this.push = push;
            this.local = local;
        }

        public Value plus(Value other) {
            return combine(other, "add", GeneratorAdapter.ADD);
        }

        public Value minus(Value other) {
            return combine(other, "sub", GeneratorAdapter.SUB);
        }

        public Value times(Value other) {
            return combine(other, "mul", GeneratorAdapter.MUL);
        }

        private Value combine(Value other, String name, int scalarOperation) {
            return expression(() -> {
                calls.pushReceiver(vector, push);
                other.push.run();
                if (vectors) {
                    code.invokeVirtual(vector, new Method(name, vector, new Type[] {ANY_VECTOR}));
                } else {
                    code.math(scalarOperation, real);
                }
            });
        }
    }

    /** A position in an array of reals. */
    public final class Cursor {
        private final int data;
        private final int index;

        private Cursor(int data, int index) {
            this.data = data;
            this.index = index;
        }

        /** The vector that starts a number of elements further on. */
        public Value load(int offset) {
            return expression(() -> {
                calls.pushSpecies();
                pushAddress(offset);
                if (vectors) {
                    code.invokeStatic(
                            vector, new Method("fromArray", vector, new Type[] {SPECIES, array, Type.INT_TYPE}));
                } else {
                    code.arrayLoad(real);
                }
            });
        }

        /** Loads from a {@link #wordCursor}: the whole numbers that start some elements further on, shifted left, as floats. */
        public Value word(int offset, int shift) {
            return expression(() -> {
                if (vectors) {
                    calls.pushWordsAsFloats(() -> pushAddress(offset), shift);
                } else {
                    pushAddress(offset);
                    code.arrayLoad(Type.INT_TYPE);
                    code.push(shift);
                    code.math(GeneratorAdapter.SHL, Type.INT_TYPE);
                    code.cast(Type.INT_TYPE, real);
                }
            });
        }

        /** One element, in every lane. */
        public Value broadcast(int offset) {
            return spread(() -> {
                pushAddress(offset);
                code.arrayLoad(real);
            });
        }

        public void store(int offset, Value value) {
            if (vectors) {
                calls.pushReceiver(vector, value.push);
                pushAddress(offset);
                code.invokeVirtual(vector, new Method("intoArray", Type.VOID_TYPE, new Type[] {array, Type.INT_TYPE}));
            } else {
                pushAddress(offset);
                value.push.run();
                code.arrayStore(real);
            }
        }

        /** This cursor moved on by a multiple of an int argument. */
        public Cursor beyond(int multiple, int argument) {
            return cursorAt(data, () -> {
                code.loadLocal(index);
                code.loadArg(argument);
                pushTimes(multiple);
                code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
            });
        }

        /** Inside {@link #repeat}: this cursor moved on by a stride for each pass made. */
        public Cursor stepping(int stride) {
            return cursorAt(data, () -> {
                code.loadLocal(index);
                code.loadLocal(pass);
                pushTimes(stride);
                code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
            });
        }

        /** Inside {@link #repeat}: the position in the same array that a table gives, in this pass's row of it. */
        public Cursor lookUp(int tableArgument, int columns, int column) {
            return cursorAt(data, () -> {
                code.loadArg(tableArgument);
                code.loadLocal(index);
                code.loadLocal(pass);
                pushTimes(columns);
                code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
                code.push(column);
                code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
                code.arrayLoad(Type.INT_TYPE);
            });
        }

        private void pushAddress(int offset) {
            code.loadLocal(data);
            code.loadLocal(index);
            code.push(offset);
            code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
    }

    private final int pass;
    private final Map<Integer, Integer> arrays = new HashMap<>();

    /** The class is defined in the package of {@code home}, so the interface need not be public. */
    public VectorCode(MethodHandles.Lookup home, Class<T> contract, boolean single) {
        this.home = home;
        this.contract = contract;
        real = single ? Type.FLOAT_TYPE : Type.DOUBLE_TYPE;
        array = Type.getType("[" + real.getDescriptor());
        vector = vectors ? Type.getObjectType(PACKAGE + (single ? "FloatVector" : "DoubleVector")) : real;
        String name = Type.getInternalName(contract);
        Type self = Type.getObjectType(name + "Code");
        classWriter.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
                self.getInternalName(),
                null,
                OBJECT.getInternalName(),
                new String[] {name});

        Method init = Method.getMethod("void <init>()");
        GeneratorAdapter constructor = new GeneratorAdapter(Opcodes.ACC_PUBLIC, init, null, null, classWriter);
        constructor.loadThis();
        constructor.invokeConstructor(OBJECT, init);
        constructor.returnValue();
        constructor.endMethod();
        code = new GeneratorAdapter(
                Opcodes.ACC_PUBLIC, Method.getMethod(contract.getMethods()[0]), null, null, classWriter);
        calls = new VectorCalls(code, self, vector);
        pass = code.newLocal(Type.INT_TYPE);
    }

    /** The position that an int argument gives in an array argument. */
    public Cursor cursor(int arrayArgument, int indexArgument) {
        return cursor(array, arrayArgument, indexArgument);
    }

    /** A cursor in an array of ints, for code in single precision. */
    public Cursor wordCursor(int arrayArgument, int indexArgument) {
        return cursor(WORDS, arrayArgument, indexArgument);
    }

    private Cursor cursor(Type type, int arrayArgument, int indexArgument) {
        int data = arrays.computeIfAbsent(arrayArgument, argument -> {
            int local = code.newLocal(type);
            code.loadArg(argument);
            code.checkCast(type);
            code.storeLocal(local);
            return local;
        });
        return cursorAt(data, () -> code.loadArg(indexArgument));
    }

    public Value constant(double value) {
        return spread(() -> {
            if (real.equals(Type.FLOAT_TYPE)) {
                code.push((float) value);
            } else {
                code.push(value);
            }
        });
    }

    /** Evaluates an expression here, once, into a variable. */
    public Value let(Value value) {
        int local = code.newLocal(vector);
        Value variable = new Value(() -> code.loadLocal(local), local);
        assign(variable, value);
        return variable;
    }

    public void assign(Value variable, Value value) {
        value.push.run();
        code.storeLocal(variable.local);
    }

    /** Runs the body as many times as an int argument says. Loops do not nest. */
    public void repeat(int countArgument, Runnable body) {
        code.push(0);
        code.storeLocal(pass);
        Label end = code.newLabel();
        Label start = code.mark();
        code.loadLocal(pass);
        code.loadArg(countArgument);
        code.ifICmp(GeneratorAdapter.GE, end);
        body.run();
        code.iinc(pass, 1);
        code.goTo(start);
        code.mark(end);
    }

    public T compile() {
        code.returnValue();
        code.endMethod();
        calls.declareExactClasses(classWriter);
        classWriter.visitEnd();
        try {
            return contract.cast(home.defineHiddenClass(classWriter.toByteArray(), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot define the code for " + contract, e);
        }
    }

    private Value expression(Runnable push) {
        return new Value(push, -1);
    }

    private Value spread(Runnable pushScalar) {
        return expression(() -> {
            calls.pushSpecies();
            pushScalar.run();
            if (vectors) {
                code.invokeStatic(vector, new Method("broadcast", vector, new Type[] {SPECIES, real}));
            }
        });
    }

    private Cursor cursorAt(int data, Runnable pushIndex) {
        int index = code.newLocal(Type.INT_TYPE);
        pushIndex.run();
        // Changes no valid index, but shows the JIT that adding an offset cannot overflow, so it folds into the
        // address.
        code.push(RealArray.LONGEST);
        code.math(GeneratorAdapter.AND, Type.INT_TYPE);
        code.storeLocal(index);
        return new Cursor(data, index);
    }

    private void pushTimes(int factor) {
        code.push(factor);
        code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
    }
}
