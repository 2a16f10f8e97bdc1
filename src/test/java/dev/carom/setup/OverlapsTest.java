package dev.carom.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.carom.format.Samples;
import dev.carom.grid.near.ContactPairs;
import dev.carom.model.BadInputException;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import dev.carom.setup.Overlaps.Policy;
import dev.carom.store.ParticleTable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OverlapsTest {
    private final ParticleTable table = new ParticleTable();

    @AfterEach
    void free() {
        table.close();
    }

    private void box(double width, double height, Boundary boundary) {
        table.setAxis(0, width, boundary);
        table.setAxis(1, height, boundary);
    }

    private int disk(double x, double y) {
        int id = table.add();
        table.setPosition(id, 0, x);
        table.setPosition(id, 1, y);
        return id;
    }

    private List<String> resolve(double rounding, Policy policy) {
        return Overlaps.resolve(table, rounding, policy, (first, second) -> "at " + first + " " + second);
    }

    private void assertRefused(double rounding, Policy policy, String message) {
        assertThatThrownBy(() -> resolve(rounding, policy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theSearchFindsThePairsThatTryingAllPairsAndImagesFinds() {
        int found = 0;
        for (int seed = 0; seed < 400; seed++) {
            try (ParticleTable state = scattered(new SplittableRandom(seed));
                    ContactPairs pairs = new ContactPairs(state, 1, 0)) {
                Set<List<Integer>> searched = new HashSet<>();
                pairs.forEach((first, second, distance) -> {
                    searched.add(List.of(first, second));
                    return true;
                });
                assertThat(searched).as("seed %d", seed).isEqualTo(allPairs(state));
                found += searched.size();
            }
        }
        assertThat(found).isGreaterThan(5000);
    }

    private static ParticleTable scattered(SplittableRandom random) {
        ParticleTable state = new ParticleTable();
        state.setDimensions(random.nextInt(2, 4));
        double ratio = random.nextBoolean() ? 1 : 30;
        for (int axis = 0; axis < state.dimensions(); axis++) {
            state.setAxis(
                    axis, random.nextDouble(0.8, 9), random.nextBoolean() ? Boundary.PERIODIC : Boundary.UNBOUNDED);
        }
        for (int id = 0; id < 30; id++) {
            state.setRadius(state.add(), 0.5 / StrictMath.pow(ratio, random.nextDouble()));
            for (int axis = 0; axis < state.dimensions(); axis++) {
                double offset = state.boundary(axis) == Boundary.PERIODIC ? 0 : id < 5 ? 1e9 : -2;
                state.setPosition(id, axis, offset + random.nextDouble(state.size(axis)));
            }
        }
        return state;
    }

    private static Set<List<Integer>> allPairs(Particles state) {
        Set<List<Integer>> pairs = new HashSet<>();
        for (int second = 0; second < state.count(); second++) {
            for (int first = 0; first < second; first++) {
                double square = 0;
                for (int axis = 0; axis < state.dimensions(); axis++) {
                    double apart = Math.abs(state.position(first, axis) - state.position(second, axis));
                    apart = state.boundary(axis) == Boundary.PERIODIC
                            ? Math.min(apart, state.size(axis) - apart)
                            : apart;
                    square += apart * apart;
                }
                if (Math.sqrt(square) < state.radius(first) + state.radius(second)) {
                    pairs.add(List.of(first, second));
                }
            }
        }
        return pairs;
    }

    @Test
    void whatTheEngineAcceptsIsUntouched() {
        box(10, 10, Boundary.WALLS);
        disk(0.5 - 9e-10, 5);
        disk(1.5 - 18e-10, 5);
        List<String> before = Samples.bits(table);
        assertThat(resolve(1e-3, Policy.SHRINK)).isEmpty();
        assertThat(Samples.bits(table)).isEqualTo(before);
    }

    @Test
    void aDeepOverlapAcrossAPeriodicFaceIsRefusedOrShrunk() {
        box(10, 10, Boundary.PERIODIC);
        disk(0.469, 5);
        disk(5, 5);
        disk(9.5, 5);
        assertRefused(
                1e-3,
                Policy.REFUSE,
                "at 0 2: the particles overlap by 0.031 diameters. Separate them, or set particles.overlaps = \"shrink\".");
        assertRefused(0.5, Policy.REFUSE, "0.031 diameters");
        assertThat(resolve(0, Policy.SHRINK)).singleElement().asString().contains("every diameter by 3.1%");
        assertThat(table.radius(1)).isCloseTo(0.969 / 2, within(1e-11));
        assertThat(Overlaps.worst(table)).isEmpty();
    }

    @Test
    void roundingIsRepairedWithoutShrinkingWhereThereIsRoom() {
        box(10, 10, Boundary.WALLS);
        for (int link = 0; link < 4; link++) {
            disk(0.4999 + link * 0.9999, 5);
        }
        assertThat(resolve(2e-4, Policy.REFUSE))
                .singleElement()
                .asString()
                .contains("within the rounding")
                .doesNotContain("shrink");
        assertThat(Overlaps.worst(table)).isEmpty();
        assertThat(table.radius(0)).isEqualTo(0.5);
        assertThat(table.position(3, 0)).isCloseTo(3.5, within(1e-3));
    }

    @Test
    void roundingInAJammedRingIsRepairedByShrinking() {
        box(3.9999, 5, Boundary.PERIODIC);
        for (int link = 0; link < 4; link++) {
            disk(link, 1);
        }
        assertThat(resolve(2e-4, Policy.REFUSE)).singleElement().asString().contains("shrinking");
        assertThat(Overlaps.worst(table)).isEmpty();
        assertThat(table.radius(0)).isBetween(0.4999, 0.5);
    }

    @Test
    void obstaclesMayOverlapEachOtherAndWallsAndAreNeverMoved() {
        box(10, 10, Boundary.WALLS);
        table.setMass(disk(0, 5), Double.POSITIVE_INFINITY);
        table.setMass(disk(0.5, 5), Double.POSITIVE_INFINITY);
        disk(1.4999, 5);
        assertThat(resolve(2e-4, Policy.REFUSE)).singleElement().asString().startsWith("at 1 2");
        assertThat(table.position(1, 0)).isEqualTo(0.5);
    }

    @Test
    void wallsAndAParticlesOwnImageCount() {
        box(10, 10, Boundary.WALLS);
        disk(5, 9.6);
        assertRefused(0, Policy.REFUSE, "overlaps the top wall by 0.1 diameters");
        table.setPosition(0, 1, 11);
        assertRefused(0, Policy.SHRINK, "beyond the top wall");
        box(10, 10, Boundary.OPEN);
        assertThat(resolve(0, Policy.REFUSE)).isEmpty();
        table.setPosition(0, 0, 0.5);
        table.setAxis(0, 0.9, Boundary.PERIODIC);
        assertRefused(0, Policy.REFUSE, "wider than the box");
    }

    @Test
    void shrinkingByManyDecadesKeepsItsPrecision() {
        box(3e-13, 5, Boundary.PERIODIC);
        disk(0, 0);
        resolve(0, Policy.SHRINK);
        assertThat(table.radius(0)).isBetween(1.5e-13 * (1 - 1e-11), 1.5e-13);
    }

    @Test
    void aHeapOfParticlesInTheWrongUnitsIsShrunkWithoutTryingAllPairs() {
        box(1, 1, Boundary.UNBOUNDED);
        for (int row = 0; row < 400; row++) {
            for (int column = 0; column < 400; column++) {
                disk(column * 1e-6, row * 1e-6);
            }
        }
        resolve(0, Policy.SHRINK);
        assertThat(table.radius(0)).isCloseTo(5e-7, within(1e-13));
        disk(0, 0);
        assertRefused(0, Policy.SHRINK, "at 0 160000: the particles overlap entirely");
    }
}
