package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.Scenes.*;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Vectors;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
    @Test
    void theVectorApiIsInUseWithNoModuleFlag() {
        assertThat(Vectors.available()).isTrue();
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "2,DOUBLE,1e-13",
        "4,DOUBLE,1e-13",
        "6,DOUBLE,1e-13",
        "8,DOUBLE,1e-13",
        "2,SINGLE,1e-5",
        "4,SINGLE,1e-5",
        "6,SINGLE,1e-5",
        "8,SINGLE,1e-5"
    })
    void generatedKernelsEqualThePlainOneInsideAndInTheLayers(int order, Grid.Precision precision, double tolerance) {
        Model model = rock(20, order, 1)
                .withShapes(List.of(disc(7.3, 12, 4, "dense"), disc(14, 6, 4, "water"), disc(19, 19, 4, "light")));
        model = Schema.with(model, "edges", Schema.with(model.edges(), "cells", 6));
        Discretisation discretisation = Discretisation.of(model).withPrecision(precision);
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        List<Field> fields = discretisation.equations().waveFields();
        Map<Node, Double> kick = Map.of(
                new Node(fields.get(0), 2, 3),
                1e7,
                new Node(fields.get(2), 18, 17),
                1.0,
                new Node(fields.get(4), 9, 1),
                -2.0);
        Solver solver = new Solver(medium, 1, 1);
        solver.drive(new Footprints(List.of(kick)), (step, values) -> values[0] = step == 0 ? 1 : 0);
        PlainElastic plain = new PlainElastic(medium);
        int steps = 50;
        solver.advance(steps);
        for (int step = 0; step < steps; step++) {
            plain.step(step == 0 ? kick : Map.of());
        }

        for (Field field : fields) {
            List<Node> nodes = plain.nodes().stream()
                    .filter(node -> node.field().equals(field))
                    .toList();
            double[] expected = nodes.stream().mapToDouble(plain::value).toArray();
            assertThat(Arrays.stream(expected).map(Math::abs).sum()).isPositive();
            assertThat(Misfit.of(solver.outlet(Footprints.of(nodes)).read(), expected))
                    .as(field.name())
                    .isLessThan(tolerance);
        }
    }

    @Test
    void anyThreadCountAndUnfusedStepsGiveTheSameBits() {
        Model model = withEdge(withEdge(rock(250, 4, 1), "top", Edges.Kind.FREE), "bottom", Edges.Kind.RIGID)
                .withSources(List.of(
                        explosion(100.3, 124.6), force(30, 3.2, 1, 1), force(200, 247, 1, 0), explosion(50, 84)))
                .withReceivers(List.of(new Receiver.Line("line", new Point(90, 0), new Point(110, 250), 12)));
        Discretisation discretisation = Discretisation.of(model);
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        Sources sources = new Sources(discretisation, model);
        Footprints receivers = Receivers.of(discretisation, model).footprints();
        int steps = 301;
        double[][] unfused = new double[receivers.size()][steps];
        Solver solver = new Solver(medium, sources.footprints().largestWeight(), 1);
        solver.drive(sources.footprints(), sources);
        solver.record(receivers, Outlet.Sink.addingTo(unfused));
        for (int half = 0; half < 2 * steps; half++) {
            solver.halfStep(half % 2 == 0 ? Stage.VELOCITY : Stage.STRESS);
        }
        assertThat(unfused[0][steps - 1]).isNotZero();
        for (int threads : new int[] {1, 2, 3}) {
            Simulation fused = new FullSimulation(medium, sources.footprints(), sources, receivers, steps, threads);
            fused.advance(steps, () -> {});
            assertThat(Arrays.deepEquals(fused.finish(), unfused))
                    .as(threads + " threads")
                    .isTrue();
        }
    }
}
