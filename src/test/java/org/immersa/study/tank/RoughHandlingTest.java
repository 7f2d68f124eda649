package org.immersa.study.tank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RoughHandlingTest {
    private static final int EDITS = Integer.getInteger("edits", 20);
    private static final long SEED = Long.getLong("seed", 1);

    static List<String> kinds() {
        return Scenes.KINDS;
    }

    /** Between reflecting walls nothing leaves, so any energy that the edits pumped in would show. */
    @Tag("verification")
    @ParameterizedTest
    @MethodSource("kinds")
    void noEditFeedsTheWavesOrPartsTheImmersedRunFromTheFullOne(String kind) {
        SplittableRandom random = new SplittableRandom(SEED);
        TankSetup setup = Scenes.setup(Scenes.of(kind, kind.length() % 2 == 0 ? "rigid" : "free"), null);
        Tank tank = new Tank(setup);
        tank.advance(Scenes.steps(setup, 5));
        tank.sound(false);
        tank.advance(Scenes.steps(setup, 2.1));
        double first = Scenes.energy(tank.look(false));
        double most = 0;
        double worst = 0;
        for (int edit = 0; edit < EDITS; edit++) {
            setup = Scenes.setup(Scenes.edited(setup.drawn(), random), setup);
            tank.edit(setup);
            tank.advance(random.nextInt(40));
            Tank.Instant instant = tank.look(false);
            most = Math.max(most, Scenes.energy(instant));
            worst = Math.max(worst, instant.disagreement().orElseThrow());
        }
        // A stress that its medium cannot hold would push on it, and show only after a while.
        tank.advance(Scenes.steps(setup, 4));
        most = Math.max(most, Scenes.energy(tank.look(false)));
        assertTrue(most > 0.1 * first && most < 1.05 * first, "energy " + most / first);
        assertEquals(0, worst, 1e-11);
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("kinds")
    void theWavesDieDownAfterEditsThatReachIntoTheAbsorbingLayers(String kind) {
        SplittableRandom random = new SplittableRandom(SEED + 1);
        TankSetup setup = Scenes.setup(Scenes.of(kind, "absorbing"), null);
        Tank tank = new Tank(setup);
        tank.advance(Scenes.steps(setup, 5));
        double most = 0;
        for (int edit = 0; edit < EDITS; edit++) {
            setup = Scenes.setup(Scenes.edited(setup.drawn(), random), setup);
            tank.edit(setup);
            if (edit % 10 == 0) {
                tank.tap(new Point(random.nextDouble(48), random.nextDouble(48)));
            }
            tank.advance(random.nextInt(40));
            Tank.Instant instant = tank.look(false);
            most = Math.max(most, Scenes.energy(instant));
            assertEquals(0, instant.disagreement().orElseThrow(), 1e-11, "edit " + edit);
        }
        tank.sound(false);
        tank.edit(Scenes.setup(setup.drawn().withImmersion(null), setup));
        tank.advance(Scenes.steps(setup, 8));
        double early = Scenes.energy(tank.look(false));
        tank.advance(Scenes.steps(setup, 8));
        double late = Scenes.energy(tank.look(false));
        assertTrue(late < early && late < 0.2 * most, "energy " + early / most + ", then " + late / most);
    }

    /** A medium that changes at twice the frequency of a standing wave is the classic parametric amplifier. */
    @Test
    void aBodyThatComesAndGoesInTimeWithAStandingWaveDoesNotPumpIt() {
        Model empty = Scenes.of("acoustic", "rigid").withImmersion(null);
        TankSetup without = Scenes.setup(empty, null);
        TankSetup with = Scenes.setup(
                empty.withShapes(List.of(Shape.of(new Geometry.Rectangle(20, -1, 49, 49, 0), "rock"))), without);
        Tank tank = new Tank(without);
        tank.advance(Scenes.steps(without, 5));
        tank.sound(false);
        tank.advance(Scenes.steps(without, 2.1));
        double first = Scenes.energy(tank.look(false));
        for (int edit = 0; edit < 40; edit++) {
            tank.edit(edit % 2 == 0 ? with : without);
            tank.advance(Scenes.steps(without, 0.25));
            assertTrue(Scenes.energy(tank.look(false)) < first, "edit " + edit);
        }
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("kinds")
    void aMediumThatIsEditedHasTheBitsOfOneMadeAfreshAndNoMoreBlocks(String kind) {
        SplittableRandom random = new SplittableRandom(SEED + 2);
        TankSetup setup = Scenes.setup(
                Scenes.of(kind, kind.length() % 2 == 0 ? "absorbing" : "free").withImmersion(null), null);
        for (int edit = 0; edit < EDITS; edit++) {
            setup = Scenes.setup(Scenes.edited(setup.drawn(), random), setup);
            Medium fresh = Scenes.setup(setup.drawn(), null).full;
            Box box = fresh.patch().box();
            assertTrue(
                    Arrays.deepEquals(
                            fresh.arrays(box).values(), setup.full.arrays(box).values()),
                    "edit " + edit);
            assertTrue(cutNodes(fresh).equals(cutNodes(setup.full)), "edit " + edit);
            assertTrue(setup.full.blocks().blocks().size() <= 2 * fresh.blocks().places(Stage.STRESS).length);
        }
    }

    private static List<List<Object>> cutNodes(Medium medium) {
        return medium.cutNodes().entries().stream()
                .map(entry -> List.<Object>of(
                        entry.node,
                        entry.extra,
                        entry.corrected,
                        Arrays.stream(entry.coefficients).boxed().toList(),
                        entry.rows.stream().map(row -> row.weights().channels()).toList()))
                .toList();
    }
}
