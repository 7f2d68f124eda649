package org.immersa.io.observed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.Outside;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class TraceFileTest {
    @TempDir
    Path folder;

    private static ObservedData read(Path file) {
        return TraceFile.read(file, null);
    }

    /** A pulse of eight samples a period, whose middle is at a sample. */
    private static double pulse(int n, int middle, double phase) {
        return Math.exp(-Math.pow((n - middle) / 8.0, 2)) * Math.cos(Math.PI * (n - middle) / 4 - phase);
    }

    @Test
    void aCaptureReadsAlikeFromMatlab7And73WithItsMaterialsSpeed() {
        ObservedData seven = read(Outside.data("array-notch-3x1/exp_data.mat7.mat"));
        assertThat(read(Outside.data("array-notch-3x1/exp_data.mat73.mat")))
                .usingRecursiveComparison()
                .ignoringFields("traces")
                .isEqualTo(seven);
        assertThat(read(Outside.data("array-notch-3x1/exp_data.mat73.mat")).traces())
                .zipSatisfy(seven.traces(), (one, other) -> {
                    assertThat(one.samples()).isEqualTo(other.samples());
                    assertThat(Arrays.asList(one.source(), one.receiver()))
                            .containsExactly(other.source(), other.receiver());
                });
        assertThat(seven.traces()).hasSize(2080).allMatch(trace -> Math.abs(trace.start() - 5e-6) < 1e-18);
        assertThat(seven.speed()).isEqualTo(6300);
    }

    @Test
    void aDt1ProfileHasTheTimesAndPlacesOfItsHeaderInMetres() {
        ObservedData profile = read(Outside.data("radar/XLINE00.DT1"));
        assertThat(profile.traces()).hasSize(531).allMatch(trace -> trace.samples().length == 1500);
        assertThat(profile.interval()).isCloseTo(0.8e-9, within(1e-20));
        ObservedTrace second = profile.traces().get(1);
        assertThat(second.start()).isCloseTo(-2.18 * 0.8e-9, within(1e-20));
        assertThat(second.source().x()).isCloseTo(0.5 * 0.3048, within(1e-9));
        assertThat(second.receiver().x()).isCloseTo(3.5 * 0.3048, within(1e-9));
        assertThat(profile.traces().get(0).samples()).startsWith(-279, -286, -143, 557);
    }

    @Test
    void aDztProfileLosesItsOffsetAndItsMarks() {
        ObservedData profile = read(Outside.data("radar/FILE____032.DZT"));
        assertThat(profile.traces()).hasSize(1040).allMatch(trace -> trace.samples().length == 512);
        assertThat(profile.interval()).isCloseTo(48e-9 / 512, within(1e-20));
        assertThat(profile.traces().get(50).receiver()).isEqualTo(new Point(1, 0));
        assertThat(profile.traces().get(0).samples()).startsWith(-1, -1, -1, -1, 0);
        // The direct wave's trough is at sample 71.
        assertThat(profile.traces().get(0).pulseTime() / profile.interval()).isCloseTo(71, within(3.0));
    }

    @Test
    void aDztFileOfTwoChannelsAnd32BitsThatWasCutShortGivesItsWholeScans() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(4096 + 5 * 2 * 64 * 4 + 100).order(ByteOrder.LITTLE_ENDIAN);
        file.putShort(2, (short) 4)
                .putShort(4, (short) 64)
                .putShort(6, (short) 32)
                .putFloat(26, 32)
                .putShort(52, (short) 2);
        IntStream.range(0, 5 * 2 * 64).forEach(k -> file.putInt(4096 + 4 * k, -k));
        ObservedData profile = read(Files.write(folder.resolve("line.dzt"), file.array()));
        assertThat(profile.traces()).hasSize(5).allMatch(trace -> trace.receiver() == null);
        assertThat(profile.traces().get(2).samples()[5]).isEqualTo(-(2 * 128 + 5));
        assertThat(String.join(" ", profile.notes())).contains("within trace 6", "2 channels");
    }

    /** With a negative {@code x}, three runs merged, which have no positions. */
    private Path gprMax(String name, double x) {
        try (WritableHdfFile root = HdfFile.write(folder.resolve(name))) {
            root.putAttribute("dt", 5e-12);
            WritableGroup receiver = root.putGroup("rxs").putGroup("rx1");
            double[] trace =
                    IntStream.range(0, 200).mapToDouble(n -> pulse(n, 60, 0)).toArray();
            if (x < 0) {
                receiver.putDataset(
                        "Ez",
                        Arrays.stream(trace)
                                .mapToObj(v -> new double[] {v, 2 * v, 3 * v})
                                .toArray(double[][]::new));
            } else {
                root.putAttribute("nx_ny_nz", new long[] {120, 105, 1});
                root.putAttribute("dx_dy_dz", new double[] {0.002, 0.002, 0.002});
                root.putGroup("srcs").putGroup("src1").putAttribute("Position", new double[] {x, 0.17, 0});
                receiver.putAttribute("Position", new double[] {x + 0.03, 0.17, 0});
                receiver.putDataset("Ex", new double[200]);
                receiver.putDataset("Ez", trace);
            }
        }
        return folder.resolve(name);
    }

    @Test
    void gprMaxsMergedScanTakesItsPlacesFromTheRunsBesideItWithDepthsCountedDown() {
        Path merged = gprMax("scan_merged.out", -1);
        assertThat(read(merged).traces()).hasSize(3).allMatch(trace -> trace.receiver() == null);
        IntStream.rangeClosed(1, 3).forEach(k -> gprMax("scan" + k + ".out", 0.01 * k));
        ObservedTrace last = read(merged).traces().get(2);
        assertThat(last.source().distance(new Point(0.03, 0.04))).isLessThan(1e-12);
        assertThat(last.receiver().distance(new Point(0.06, 0.04))).isLessThan(1e-12);
        assertThat(last.samples()[60]).isEqualTo(3);
        assertThat(last.pulseTime()).isCloseTo(60 * 5e-12 - 0.03 / 3e8, within(1e-12));
        assertThat(read(folder.resolve("scan1.out")).traces())
                .singleElement()
                .matches(trace -> trace.samples()[60] == 1);
    }

    @Test
    void aDamagedHdf5FileGetsOneMessage() throws IOException {
        Path file = gprMax("a.out", 0);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut short");
    }

    private static Matrix row(int count, IntToDoubleFunction value) {
        Matrix matrix = Mat5.newMatrix(1, count);
        IntStream.range(0, count).forEach(k -> matrix.setDouble(k, value.applyAsDouble(k)));
        return matrix;
    }

    private static Struct capture(IntToDoubleFunction real, IntToDoubleFunction imaginary) {
        Matrix samples = Mat5.newComplex(64, 1);
        for (int n = 0; n < 64; n++) {
            samples.setDouble(n, real.applyAsDouble(n));
            samples.setImaginaryDouble(n, imaginary.applyAsDouble(n));
        }
        return Mat5.newStruct()
                .set("time_data", samples)
                .set("tx", row(1, k -> 1))
                .set("rx", row(1, k -> 1))
                .set("time", row(64, n -> 1e-7 * n))
                .set("array", Mat5.newStruct().set("el_xc", row(1, k -> 0)));
    }

    private ObservedData read(MatFile content) throws IOException {
        return read(Mat5.writeToFile(content, folder.resolve("c.mat").toFile()).toPath());
    }

    @Test
    void aMatlabFileIsReadOnlyWhereItLeavesNoDoubt() throws IOException {
        Struct first = capture(n -> 1, n -> 0);
        Struct analytic = capture(n -> pulse(n, 30, 0), n -> pulse(n, 30, Math.PI / 2));
        assertThat(read(Mat5.newMatFile().addArray("before", first).addArray("exp_data", analytic))
                        .traces()
                        .get(0)
                        .samples()[34])
                .isEqualTo(pulse(34, 30, 0));
        assertThatThrownBy(
                        () -> read(Mat5.newMatFile().addArray("before", first).addArray("after", analytic)))
                .hasMessageContaining("several captures (before, after)");
        Struct baseband =
                capture(n -> Math.exp(-Math.pow((n - 30) / 8.0, 2)), n -> Math.exp(-Math.pow((n - 30) / 8.0, 2)));
        assertThatThrownBy(() -> read(Mat5.newMatFile().addArray("exp_data", baseband)))
                .hasMessageContaining("baseband");
        Struct several = Mat5.newStruct(1, 3).set("time_data", 0, row(1, k -> 0));
        assertThatThrownBy(() -> read(Mat5.newMatFile().addArray("exp_data", several)))
                .hasMessageContaining("an array of 3 structs");
    }

    @Test
    void anIntervalThatIsGivenKeepsALateStart() throws IOException {
        for (String times : List.of("5e-6,1\n6e-6,2\n7e-6,3", "5000,1\n6000,2\n7000,3", "5,1\n6,2\n7,3")) {
            ObservedData table =
                    TraceFile.read(Files.writeString(folder.resolve("late.csv"), "time,a\n" + times), 1e-6);
            assertThat(table.traces().get(0).start()).isCloseTo(5e-6, within(1e-18));
        }
    }
}
