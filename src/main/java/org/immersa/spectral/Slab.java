package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.RealArray;
import org.immersa.spectral.Operand.Kind;

/** The fields of one tier, column after column, and the loop calls that step them. */
final class Slab {
    /** What all the slabs of a run share. {@code share} is where the stage's share of the time step is stored. */
    record Setting(SpectralGrid grid, Memory memory, Damping damping, double impedance, int share) {}

    /** Something that is stepped: its value in the present stage, and at the start of the step. */
    private record State(int work, int start, int length) {}

    /** What a source adds to a derivative in one column: two stored numbers times a stored column. */
    record Drive(Operand derivative, int amplitude, int weight, int column) {}

    final SpectralGrid.Tier tier;
    final Law law;
    final int stride;
    private final Setting setting;
    private final Memory memory;
    private final FourierAxis across;
    private final Constants[][] nodes;
    private final List<State> states = new ArrayList<>();
    private final Map<Field, State> fields = new EnumMap<>(Field.class);
    private final List<Field> alongX;
    private final List<Field> alongZ;
    private final int[] slopesX;
    private final List<State> layerMemoryX;
    private final List<State> layerMemoryZ;
    private final double[] dampingZ;
    private final double[] spongeZ;
    private final ColumnMatrix derivative;
    private final Map<Integer, List<Drive>> drives = new HashMap<>();

    /** {@code nodes} go by column and row. */
    Slab(Setting setting, SpectralGrid.Tier tier, Constants[][] nodes) {
        this.setting = setting;
        this.tier = tier;
        this.nodes = nodes;
        law = tier.law();
        memory = setting.memory;
        across = setting.grid.across;
        stride = memory.padded(tier.axis().rows());
        alongX = law.differentiated(Kind.ALONG_X);
        alongZ = law.differentiated(Kind.ALONG_Z);
        law.fields().forEach(field -> fields.put(field, state(across.count())));
        slopesX = alongX.stream().mapToInt(field -> reserve(across.count())).toArray();
        layerMemoryX = alongX.stream()
                .map(field -> state(across.count() - across.clear()))
                .toList();
        layerMemoryZ = alongZ.stream()
                .map(field -> state(tier.outward() == 0 ? 0 : across.count()))
                .toList();
        dampingZ = Arrays.copyOf(setting.damping.alongZ(tier), stride);
        spongeZ = setting.damping.spongeAlongZ(tier);
        derivative = new ColumnMatrix(memory, tier.axis().derivative());
    }

    private State state(int columns) {
        State state = new State(reserve(columns), reserve(columns), columns * stride);
        states.add(state);
        return state;
    }

    /** The spare vectors keep the fields from all falling into the same sets of the cache. */
    private int reserve(int columns) {
        return memory.reserve(columns * stride + 3 * memory.lanes);
    }

    Constants node(int column, int row) {
        return nodes[column][row];
    }

    /** Where a field's first column starts. Between steps it holds the present value. */
    int position(Field field) {
        return Objects.requireNonNull(fields.get(field)).work;
    }

    /** Before {@link #addStage}. A medium that lacks the derivative, as a fluid lacks shear, is not driven. */
    void drive(int column, Drive drive) {
        if (law.differentiated(drive.derivative.kind()).contains(drive.derivative.field())) {
            drives.computeIfAbsent(column, key -> new ArrayList<>()).add(drive);
        }
    }

    /** The first half of a stage. The programs may run side by side. */
    List<Program> transforms() {
        FourierDerivative transform = new FourierDerivative(memory, across, stride);
        return IntStream.range(0, alongX.size() / 2)
                .mapToObj(k -> transform.of(
                        new FourierDerivative.Pair(position(alongX.get(2 * k)), position(alongX.get(2 * k + 1))),
                        new FourierDerivative.Pair(slopesX[2 * k], slopesX[2 * k + 1])))
                .toList();
    }

    /** The second half of a stage, for a range of columns that it shares with no other call. */
    void addStage(Program program, int from, int to) {
        int[] slopesZ =
                alongZ.stream().mapToInt(field -> reserve(ColumnMatrix.COLUMNS)).toArray();
        Loop stage = NodeLoops.stage(law, memory.single);
        List<Coefficient> slots = law.coefficients();
        for (int column = from; column < to; column++) {
            int offset = column * stride;
            int inBlock = column % ColumnMatrix.COLUMNS * stride;
            if (inBlock == 0) {
                derivative.addTo(
                        program,
                        alongZ.stream()
                                .mapToInt(field -> position(field) + offset)
                                .toArray(),
                        stride,
                        slopesZ);
            }
            int[] x = Arrays.stream(slopesX).map(start -> start + offset).toArray();
            int[] z = Arrays.stream(slopesZ).map(start -> start + inBlock).toArray();
            if (column >= across.clear()) {
                double[] damping = new double[stride];
                Arrays.fill(damping, setting.damping.alongX(column));
                addLayer(program, x, layerMemoryX, (column - across.clear()) * stride, damping, column);
            }
            if (tier.outward() != 0) {
                addLayer(program, z, layerMemoryZ, offset, dampingZ, column);
            }
            for (Drive drive : drives.getOrDefault(column, List.of())) {
                Field field = drive.derivative.field();
                int slope =
                        drive.derivative.kind() == Kind.ALONG_X ? x[alongX.indexOf(field)] : z[alongZ.indexOf(field)];
                program.addScaled(memory, stride, drive.amplitude, drive.weight, drive.column, slope);
            }
            program.add(
                    stage,
                    stride / memory.lanes,
                    Stream.of(
                                    IntStream.of(setting.share, coefficients(slots, column)),
                                    fields.values().stream()
                                            .flatMapToInt(
                                                    state -> IntStream.of(state.work + offset, state.start + offset)),
                                    Arrays.stream(x),
                                    Arrays.stream(z))
                            .flatMapToInt(operands -> operands)
                            .toArray());
        }
    }

    private void addLayer(
            Program program, int[] slopes, List<State> layerMemory, int offset, double[] damping, int column) {
        double sideways = setting.damping.shift + setting.damping.spongeAlongX(column);
        int shift = memory.constant(Arrays.stream(Arrays.copyOf(spongeZ, stride))
                .map(sponge -> sponge + sideways)
                .toArray());
        for (int k = 0; k < slopes.length; k++) {
            State state = layerMemory.get(k);
            program.add(
                    NodeLoops.matchedLayer(memory.single),
                    stride / memory.lanes,
                    setting.share,
                    slopes[k],
                    state.work + offset,
                    state.start + offset,
                    memory.constant(damping),
                    shift);
        }
    }

    private int coefficients(List<Coefficient> slots, int column) {
        int lanes = memory.lanes;
        double[] values = new double[(slots.size() + 1) * stride];
        double sponge = setting.damping.spongeAlongX(column);
        for (int row = 0; row < tier.axis().rows(); row++) {
            int first = row / lanes * lanes * (slots.size() + 1) + row % lanes;
            for (int slot = 0; slot < slots.size(); slot++) {
                values[first + slot * lanes] = slots.get(slot).at(nodes[column][row], setting.impedance);
            }
            values[first + slots.size() * lanes] = sponge + spongeZ[row];
        }
        return memory.constant(values);
    }

    /** A step's smoothing of the velocities along z, in the side layer. */
    void addViscosity(Program program) {
        ColumnMatrix roughness = new ColumnMatrix(memory, tier.axis().roughness());
        int[] rough = {reserve(ColumnMatrix.COLUMNS)};
        int step = memory.constant(-setting.grid.step());
        int start = across.clear() - across.clear() % ColumnMatrix.COLUMNS;
        for (int first = start; first < across.count(); first += ColumnMatrix.COLUMNS) {
            for (Field field : List.of(Field.VX, Field.VZ)) {
                int block = position(field) + first * stride;
                roughness.addTo(program, new int[] {block}, stride, rough);
                for (int k = 0; k < ColumnMatrix.COLUMNS; k++) {
                    int rate = memory.constant(setting.damping.viscosityAlongX(first + k));
                    program.addScaled(memory, stride, step, rate, rough[0] + k * stride, block + k * stride);
                }
            }
        }
    }

    private boolean hasDrag() {
        return tier.extremes().stream().anyMatch(medium -> medium.biot().dragRate() > 0);
    }

    /**
     * The exact drag of a step, in two parts round the waves' step. Between steps the flow is then the mean of its values
     * before and after the drag, which is the true flow. The frame gains the momentum that the flow loses.
     */
    void addDrag(Program program, boolean beforeWaves) {
        for (int column = 0; hasDrag() && column < across.count(); column++) {
            double[] gained = new double[stride];
            double[] kept = new double[stride];
            for (int row = 0; row < tier.axis().rows(); row++) {
                Constants node = nodes[column][row];
                double mean = (1 + node.flowDecay()) / 2;
                kept[row] = beforeWaves ? node.flowDecay() / mean : mean;
                gained[row] = (1 - kept[row])
                        * node.biot().fluidDensity()
                        / node.biot().density();
            }
            for (List<Field> pair : List.of(List.of(Field.VX, Field.QX), List.of(Field.VZ, Field.QZ))) {
                program.add(
                        NodeLoops.drag(memory.single),
                        stride / memory.lanes,
                        position(pair.get(0)) + column * stride,
                        position(pair.get(1)) + column * stride,
                        memory.constant(gained),
                        memory.constant(kept));
            }
        }
    }

    void startStep(RealArray data) {
        states.forEach(state -> System.arraycopy(data.raw(), state.work, data.raw(), state.start, state.length));
    }
}
