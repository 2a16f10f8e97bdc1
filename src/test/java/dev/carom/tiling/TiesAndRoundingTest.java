package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.Simulation;
import dev.carom.model.Boundary;
import dev.carom.model.Draws;
import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts that are hard on an event-driven engine. Each must follow the oracle, keep its energy and leave no overlap. */
class TiesAndRoundingTest {
    private static final Physics PERIODIC = Physics.builder().build();
    private static final Physics WALLED = Physics.builder()
            .boundary(0, Boundary.WALLS)
            .boundary(1, Boundary.WALLS)
            .build();

    private static void check(Physics physics, Scene scene, double time, Consumer<Simulation> assertions) {
        for (long seed = 0; seed < 3; seed++) {
            OneTrajectoryTest.assertSameBits(new Systems(seed), new Runs(physics, scene, time));
        }
        try (Simulation simulation = Simulation.create(physics, scene, EngineOptions.defaults())) {
            simulation.advanceTo(time);
            assertThat(simulation.maxOverlap()).isLessThan(1e-11);
            assertThat(simulation.sample().energyDrift()).isCloseTo(0, within(1e-12));
            assertions.accept(simulation);
        }
    }

    @Test
    void cradlePassesAllItsMomentumToTheLastDisk() {
        Scene scene = new Scene(100, 4).disk(2, 2, 1, 0);
        // Stored in another order than they stand in.
        for (int k = 0; k < 40; k++) {
            scene.disk(5 + (k * 7) % 40, 2, 0, 0);
        }
        check(PERIODIC, scene, 10, simulation -> {
            Particles disks = simulation.particles();
            assertThat(simulation.collisions()).isEqualTo(40);
            for (int id = 0; id < disks.count(); id++) {
                assertThat(disks.velocity(id, 0)).isEqualTo(disks.position(id, 0) == 52 ? 1 : 0);
            }
            assertThat(simulation.sample().kineticEnergy()).isEqualTo(0.5);
        });
    }

    @Test
    void cradleStruckAtBothEndsAtOnceSendsBothEndsBack() {
        Scene scene = new Scene(30, 3).disk(8, 1.5, 1, 0).disk(21, 1.5, -1, 0);
        for (int k = 0; k < 10; k++) {
            scene.disk(10 + k, 1.5, 0, 0);
        }
        check(WALLED, scene, 3, simulation -> {
            assertThat(simulation.particles().velocity(0, 0)).isEqualTo(-1);
            assertThat(simulation.particles().velocity(1, 0)).isEqualTo(1);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void squareLatticeWithSymmetricVelocitiesCollidesAllAtOnce(boolean walled) {
        Scene scene = new Scene(15, 15);
        for (int row = 0; row < 12; row++) {
            for (int column = 0; column < 12; column++) {
                scene.disk(0.625 + 1.25 * column, 0.625 + 1.25 * row, 1 - 2 * (column % 2), 1 - 2 * (row % 2));
            }
        }
        // Every disk meets two others each quarter of a time unit, from an eighth on.
        check(
                walled ? WALLED : PERIODIC,
                scene,
                2,
                simulation -> assertThat(simulation.collisions()).isEqualTo(walled ? 8 * 144 - 4 * 24 : 8 * 144));
    }

    @Test
    void twoDisksThatMeetInSeveralImagesAtOnce() {
        Scene scene = new Scene(1.5, 1.5).disk(0.25, 0.25, 1, 0).disk(1, 1, -1, 0);
        check(
                PERIODIC,
                scene,
                5,
                simulation -> assertThat(simulation.collisions()).isGreaterThan(10));
    }

    @Test
    void grazingHitsWithinRoundingOfAMissNeitherHangNorOverlap() {
        Scene scene = new Scene(40, 300);
        for (int k = 0; k < 60; k++) {
            double offset = 1 + (k - 45) * Math.pow(2, -52 + Math.max(0, 30 - k));
            double tilt = k % 2 == 0 ? 0 : 1e-17 * k;
            scene.disk(10, 2 + 4 * k, 1.1, tilt).disk(20, 2 + 4 * k + offset, -0.7, 0);
        }
        check(
                PERIODIC,
                scene,
                10,
                simulation -> assertThat(simulation.collisions()).isBetween(10L, 60L));
    }

    @Test
    void touchingDisksCollideAtOnceOnlyIfTheyApproach() {
        Scene scene = new Scene(20, 20)
                .disk(5, 2, 1, 0)
                .disk(6, 2, 0, 0)
                .disk(5, 6, -1, 0)
                .disk(6, 6, 0, 0)
                .disk(5, 10, 0, 1)
                .disk(6, 10, 0, -1)
                .disk(5, 15, 1, 0)
                .disk(6 - 1e-12, 15, 0, 0);
        check(PERIODIC, scene, 1, simulation -> {
            assertThat(simulation.collisions()).isEqualTo(2);
            assertThat(simulation.particles().position(0, 0)).isEqualTo(5);
            assertThat(simulation.particles().position(1, 0)).isEqualTo(7);
            assertThat(simulation.particles().position(6, 0)).isEqualTo(5);
        });
    }

    @Test
    void disksAtRestStayWhereTheyAre() {
        Scene scene = new Scene(4, 4).disk(0.5, 0.5, 0, 0).disk(1.5, 0.5, 0, 0).disk(3, 3, 0, 0);
        check(WALLED, scene, 1000, simulation -> {
            assertThat(simulation.collisions()).isZero();
            assertThat(simulation.particles().position(1, 0)).isEqualTo(1.5);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 6})
    void oneDiskAThousandTimesFasterThanTheRestMissesNothing(double spacing) {
        Scene scene = new Scene(11 * spacing, 11 * spacing);
        for (int k = 0; k < 121; k++) {
            double speed = k == 60 ? 1000 : 1;
            int row = k / 11;
            scene.disk(
                    spacing * (k % 11 + 0.5),
                    spacing * (row + 0.5),
                    speed * Draws.normal(k, 0),
                    speed * Draws.normal(k, 1));
        }
        check(
                PERIODIC,
                scene,
                0.01 * spacing * spacing,
                simulation -> assertThat(simulation.collisions()).isGreaterThan(50));
    }

    @Test
    void oneDiskABillionDiametersUpChangesNothingBelow() {
        Physics physics =
                Physics.builder().boundary(1, Boundary.OPEN).gravity(1).build();
        Scene scene = new Scene(12, 12).disk(3, 1e9, 1, 0);
        for (int k = 0; k < 50; k++) {
            int row = k / 10;
            scene.disk(0.6 + 1.2 * (k % 10), 0.6 + 1.2 * row, Draws.normal(k, 0), Draws.normal(k, 1));
        }
        check(physics, scene, 10, simulation -> {
            assertThat(simulation.particles().position(0, 1)).isCloseTo(1e9 - 50, within(1e-5));
            assertThat(simulation.collisions()).isGreaterThan(500);
        });
    }
}
