package dev.carom;

import static dev.carom.Apparatus.PERFECTLY_ROUGH;
import static dev.carom.Apparatus.mean;
import static dev.carom.Apparatus.rate;
import static dev.carom.Apparatus.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.model.Roughness;
import dev.carom.model.Sample;
import dev.carom.model.Shape;
import dev.carom.model.Side;
import dev.carom.model.Thermostat;
import dev.carom.model.Wall;
import dev.carom.tiling.Scene;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Friction, spin and shapes against mechanics that is worked out here. */
class RoughGrainsTest {
    @ParameterizedTest
    @CsvSource({"0.35, 10, 2", "0.35, 0.1, 2", "1, 10, 3"})
    void aGlancingImpactFollowsWaltonsRule(double beta, double friction, int dimensions) {
        Scene pair =
                new Scene(50, 50, dimensions == 3 ? 50 : 0).disk(10, 9, 1, 1).disk(12, 10, 0, 0, 0.5, 3);
        try (Simulation simulation = start(
                Physics.builder().dimensions(dimensions).restitution(0.5).roughness(new Roughness(beta, friction)),
                pair)) {
            simulation.advanceTo(1.5);
            double q = dimensions == 2 ? 0.5 : 0.4;
            double normal = 0.75 * 1.5;
            double tangential = Math.min(0.75 * (1 + beta) * q / (1 + q), friction * normal);
            Particles after = simulation.particles();
            assertThat(new double[] {
                        after.velocity(0, 0),
                        after.velocity(0, 1),
                        after.angularVelocity(0, 2),
                        after.angularVelocity(1, 2)
                    })
                    .containsExactly(
                            new double[] {
                                1 - normal, 1 - tangential, -tangential / (q * 0.5), -tangential / (3 * q * 0.5)
                            },
                            within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void perfectlyRoughParticlesKeepTheirEnergyAndShareItWithTheirSpins(int dimensions) {
        try (Simulation simulation = start(Physics.builder()
                .dimensions(dimensions)
                .count(256)
                .packingFraction(0.3)
                .roughness(PERFECTLY_ROUGH))) {
            double energy =
                    simulation.sample().kineticEnergy() + simulation.sample().rotationalEnergy();
            assertThat(mean(simulation, 300, sample -> sample.rotationalTemperature() - sample.temperature()))
                    .isCloseTo(0, within(0.03));
            assertThat(simulation.sample().kineticEnergy() + simulation.sample().rotationalEnergy())
                    .isCloseTo(energy, withinPercentage(1e-9));
        }
    }

    @Test
    void roughGrainsInASmoothRoundContainerKeepTheirAngularMomentum() {
        Shape bowl = new Shape.Circle(List.of(10.0, 10.0), 10, true, 0, 1, Roughness.SMOOTH);
        try (Simulation simulation = start(Physics.builder()
                .count(100)
                .size(20, 20)
                .shapes(List.of(bowl))
                .restitution(0.95)
                .roughness(new Roughness(0.3, 0.4)))) {
            double before = angularMomentum(simulation.particles());
            simulation.advanceTo(30);
            assertThat(simulation.collisions()).isGreaterThan(500);
            assertThat(angularMomentum(simulation.particles())).isCloseTo(before, within(1e-9));
            assertThat(simulation.packingFraction()).isCloseTo(0.25, within(1e-4));
        }
    }

    private static double angularMomentum(Particles disks) {
        return IntStream.range(0, disks.count())
                .mapToDouble(id -> (disks.position(id, 0) - 10) * disks.velocity(id, 1)
                        - (disks.position(id, 1) - 10) * disks.velocity(id, 0)
                        + 0.125 * disks.angularVelocity(id, 2))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.2", "0.05, 0.25"})
    void aDiskRollsOrSlidesDownASlope(double friction, double acceleration) {
        Physics.Builder chute = Physics.builder()
                .boundary(1, Boundary.OPEN)
                .gravityVector(0.3, -1)
                .wall(Side.BOTTOM, new Wall.Reflecting(0))
                .roughness(Side.BOTTOM, new Roughness(0, friction));
        try (Simulation simulation = start(chute, new Scene(10, 10).disk(5, 0.5, 0, 0))) {
            simulation.advanceTo(20);
            assertThat(simulation.particles().velocity(0, 0)).isCloseTo(20 * acceleration, withinPercentage(0.5));
            assertThat(simulation.sample().energyDrift()).isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void aFunnelCarriesTheWeightOfGrainsThatComeRoundAgain() {
        List<Shape> funnel = List.of(
                new Shape.Segment(List.of(0.0, 12.0), List.of(4.0, 6.0), 0, 0.7, Roughness.SMOOTH),
                new Shape.Segment(List.of(12.0, 12.0), List.of(8.0, 6.0), 0, 0.7, Roughness.SMOOTH));
        try (Simulation simulation = start(Physics.builder()
                .count(60)
                .size(12, 20)
                .gravity(1)
                .restitution(0.8)
                .shapes(funnel))) {
            simulation.advanceTo(20);
            assertThat(rate(simulation, 200, sample -> sample.shapeImpulse(0, 1) + sample.shapeImpulse(1, 1)))
                    .isCloseTo(-60, withinPercentage(2));
            assertThat(simulation.maxOverlap()).isLessThan(1e-9);
        }
    }

    @Test
    void noiseGivesItsPowerAndKeepsTheMomentum() {
        try (Simulation simulation = start(Physics.builder()
                .count(401)
                .packingFraction(0.2)
                .restitution(0.7)
                .thermostat(new Thermostat.Noise(0.3, 5)))) {
            assertThat(rate(simulation, 200, Sample::thermostatHeat)).isCloseTo(401 * 0.3, withinPercentage(3));
            Particles grains = simulation.particles();
            assertThat(IntStream.range(0, 401)
                            .mapToDouble(id -> grains.velocity(id, 0))
                            .sum())
                    .isCloseTo(0, within(1e-9));
        }
    }
}
