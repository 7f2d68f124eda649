package org.immersa.fd.stepping;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.RealArray;
import org.immersa.compute.VectorCode;
import org.immersa.compute.Vectors;
import org.immersa.compute.WarmUp;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.medium.Absorber;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;

/**
 * Turns one stage of a set of {@link Equations} into a vector loop. For each field u of the stage, with weights w of the grid's order:
 *
 * <pre>
 *   rate = sum over its differences of  ± sum over l of  w[l] (f[+l + 1/2] - f[-l - 1/2])
 *   u   += sum over its terms of  coefficient × (a rate, or a value before the half step)
 * </pre>
 *
 * The sums are unrolled and the row length is a constant, which plain Java cannot express once for every equation, order and precision.
 */
final class KernelCompiler {
    // The arguments of Kernel.run.
    private static final int ARENA = 0;
    private static final int TABLE = 1;
    private static final int TABLE_AT = 2;
    private static final int BLOCKS = 3;
    private static final int MEMORY_AT = 4;

    /** Every choice of the axes along which derivatives pass through the C-PML. */
    static final List<Set<Axis>> DAMPINGS =
            List.of(EnumSet.noneOf(Axis.class), EnumSet.of(Axis.X), EnumSet.of(Axis.Z), EnumSet.allOf(Axis.class));

    private record Family(String physics, int order, boolean single, int pitch) {}

    private record Variant(Stage stage, Set<Axis> damped) {}

    private static final Map<Family, Map<Variant, Kernel>> COMPILED = new ConcurrentHashMap<>();

    private final Family family;
    private final Equations equations;
    private final Variant variant;
    private final int lanes;
    private final double[] differences;
    private final VectorCode<Kernel> code;

    private KernelCompiler(Equations equations, Family family, Variant variant) {
        this.family = family;
        this.equations = equations;
        this.variant = variant;
        lanes = Vectors.lanes(family.single);
        differences = Stencils.difference(family.order);
        code = new VectorCode<>(MethodHandles.lookup(), Kernel.class, family.single);
    }

    /** The kernel that applies the C-PML to derivatives along the given axes. */
    static Kernel kernel(Discretisation discretisation, int pitch, Stage stage, Set<Axis> damped) {
        Family family =
                new Family(discretisation.physicsName(), discretisation.grid().order(), discretisation.single(), pitch);
        return Objects.requireNonNull(WarmUp.once(COMPILED, family, key -> compileAll(discretisation.equations(), key))
                .get(new Variant(stage, damped)));
    }

    private static Map<Variant, Kernel> compileAll(Equations equations, Family family) {
        List<Variant> variants = Arrays.stream(Stage.values())
                .flatMap(stage -> DAMPINGS.stream().map(damped -> new Variant(stage, damped)))
                .toList();
        // Every block of the warm-up lies in the middle of some rows of zeros.
        int middle = 5 * family.pitch * equations.fields().size();
        Object zeros = new RealArray(family.single, 2L * middle).raw();
        int[] table = new int[16];
        Arrays.fill(table, middle);
        List<Kernel> kernels = WarmUp.fastest(
                variants.stream()
                        .<Supplier<Kernel>>map(
                                variant -> () -> new KernelCompiler(equations, family, variant).compile())
                        .toList(),
                kernel -> blocks -> kernel.run(zeros, table, 0, blocks, 0));
        return IntStream.range(0, variants.size()).boxed().collect(Collectors.toMap(variants::get, kernels::get));
    }

    /** Vectors of C-PML memory in each block. */
    static int memories(Equations equations, Stage stage, Set<Axis> damped) {
        return damped.stream()
                .mapToInt(axis -> equations.derivativeCount(stage, axis))
                .sum();
    }

    private Kernel compile() {
        var table = code.cursor(ARENA, TABLE_AT);
        var memory = code.cursor(ARENA, MEMORY_AT);
        code.repeat(
                BLOCKS,
                () -> new Block(table, memory.stepping(memories(equations, variant.stage, variant.damped) * lanes))
                        .update());
        return code.compile();
    }

    /** The loop's body. */
    private final class Block {
        private final VectorCode<Kernel>.Cursor origin;
        private final VectorCode<Kernel>.Cursor coefficients;
        private final VectorCode<Kernel>.Cursor memory;
        private final Map<Axis, VectorCode<Kernel>.Cursor> profiles = new EnumMap<>(Axis.class);
        private int memoriesUsed;

        Block(VectorCode<Kernel>.Cursor table, VectorCode<Kernel>.Cursor memory) {
            int columns = 2 + variant.damped.size();
            origin = table.lookUp(TABLE, columns, 0);
            coefficients = table.lookUp(TABLE, columns, 1);
            variant.damped.forEach(axis -> profiles.put(axis, table.lookUp(TABLE, columns, 2 + profiles.size())));
            this.memory = memory;
        }

        void update() {
            List<Field> fields = equations.fields(variant.stage);
            Map<Field, VectorCode<Kernel>.Value> rates = new HashMap<>();
            Map<Field, VectorCode<Kernel>.Value> previous = new HashMap<>();
            for (Field field : fields) {
                equations.rateOf(field).stream()
                        .map(derivative -> derivative(field, derivative))
                        .reduce(VectorCode.Value::plus)
                        .ifPresent(rate -> rates.put(field, code.let(rate)));
            }
            fields.forEach(field -> previous.put(field, code.let(origin.load(row(field, 0)))));
            for (Field field : fields) {
                var value = Objects.requireNonNull(previous.get(field));
                for (Equations.Term term : equations.incrementOf(field)) {
                    var operand = Objects.requireNonNull((term.ofRate() ? rates : previous).get(term.field()));
                    value = value.plus(coefficients
                            .load(equations.slot(variant.stage, term.coefficient()) * lanes)
                            .times(operand));
                }
                for (Axis axis : variant.damped) {
                    if (equations.waveFields().contains(field)) {
                        value = value.times(factor(
                                axis, Absorber.FIRST_TAPER + (field.site().half(axis) ? 1 : 0)));
                    }
                }
                origin.store(row(field, 0), flushed(value));
            }
        }

        /**
         * Rounds values far below any signal to zero. Subnormal numbers, which would fill the grid ahead of the wavefront,
         * are very slow on many processors, and the JVM cannot flush them.
         */
        private VectorCode<Kernel>.Value flushed(VectorCode<Kernel>.Value value) {
            var floor = code.constant(Math.scalb(1.0, family.single ? -64 : -600));
            return value.plus(floor).minus(floor);
        }

        private VectorCode<Kernel>.Value derivative(Field target, Derivative derivative) {
            Axis axis = derivative.axis();
            int ahead = target.site().half(axis) ? 1 : 0;
            var slope = code.let(IntStream.range(0, differences.length)
                    .mapToObj(l -> neighbour(derivative, ahead + l)
                            .minus(neighbour(derivative, ahead - 1 - l))
                            .times(code.constant(derivative.sign() * differences[l])))
                    .reduce(VectorCode.Value::plus)
                    .orElseThrow());
            if (!variant.damped.contains(axis)) {
                return slope;
            }
            int slot = lanes * memoriesUsed++;
            var stored = code.let(factor(axis, 2 * ahead)
                    .times(memory.load(slot))
                    .plus(factor(axis, 2 * ahead + 1).times(slope)));
            memory.store(slot, flushed(stored));
            return slope.plus(stored);
        }

        private VectorCode<Kernel>.Value factor(Axis axis, int number) {
            var profile = Objects.requireNonNull(profiles.get(axis));
            return axis == Axis.X ? profile.load(number * lanes) : profile.broadcast(number);
        }

        private VectorCode<Kernel>.Value neighbour(Derivative derivative, int distance) {
            return origin.load(
                    derivative.axis() == Axis.X
                            ? row(derivative.field(), 0) + distance
                            : row(derivative.field(), distance));
        }

        private int row(Field field, int rowsDown) {
            return family.pitch * (rowsDown * equations.fields().size() + field.index());
        }
    }
}
