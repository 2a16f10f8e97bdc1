package dev.carom.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CellGridTest {
    private static final int COUNT = 150;

    /** A loose lattice, so that centres keep a diameter apart, and perhaps one particle very far away. */
    private static Balls scatter(SplittableRandom random, int dimensions, double outlier) {
        Balls balls = new Balls(dimensions);
        balls.reset(COUNT);
        int side = dimensions == 2 ? 13 : 6;
        for (int index = 0; index < COUNT; index++) {
            for (int axis = 0, rest = index; axis < dimensions; axis++, rest /= side) {
                double far = index == 7 && (axis == 1 || outlier < 0) ? outlier : 0;
                balls.setCentre(index, axis, 1.5 * (rest % side) + random.nextDouble(0.5) + far);
            }
            balls.setExtent(index, 1);
        }
        return balls;
    }

    @Property(tries = 60, seed = "4")
    void everyGridFindsEachNearPairOnce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int dimensions = random.nextInt(2, 4);
        double outlier = new double[] {0, 0, 1e9, -1e13}[random.nextInt(4)];
        double range = random.nextDouble(1.2, 5);
        double side = DenseGrid.exclusiveSide(1, dimensions);
        try (Balls balls = scatter(random, dimensions, outlier);
                HashedGrid hashed = new HashedGrid(balls);
                DenseGrid dense = new DenseGrid(balls)) {
            hashed.build(side, 3, range);
            assertComplete(hashed, balls, range);
            hashed.build(range, 0, range);
            assertComplete(hashed, balls, range);
            if (outlier == 0) {
                assertThat(dense.build(side, range)).isTrue();
                assertComplete(dense, balls, range);
            }
        }
    }

    private static void assertComplete(CellGrid grid, Balls balls, double range) {
        List<Integer> expected = new ArrayList<>();
        List<Integer> around = new ArrayList<>();
        List<Integer> ahead = new ArrayList<>();
        Found found = new Found();
        for (int index = 0; index < COUNT; index++) {
            for (int other = 0; other < COUNT; other++) {
                keepIfNear(balls, range, index, other, expected);
            }
            int count =
                    grid.near(balls.centre(index, 0), balls.centre(index, 1), balls.centre(index, 2), range, found, 0);
            for (int k = 0; k < count; k++) {
                keepIfNear(balls, range, index, Found.second(found.pairs()[k]), around);
            }
            count = grid.ahead(index, found, 0);
            for (int k = 0; k < count; k++) {
                int first = Found.first(found.pairs()[k]);
                int second = Found.second(found.pairs()[k]);
                keepIfNear(balls, range, Math.min(first, second), Math.max(first, second), ahead);
            }
        }
        assertThat(around.stream().sorted().toList()).isEqualTo(expected);
        assertThat(ahead.stream().sorted().toList()).isEqualTo(expected);
    }

    private static void keepIfNear(Balls balls, double range, int index, int other, List<Integer> pairs) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            squared += Math.pow(balls.centre(index, axis) - balls.centre(other, axis), 2);
        }
        if (index < other && squared < range * range) {
            pairs.add(index * COUNT + other);
        }
    }

    @Test
    void lookUpInTheDenseLayerStaysShortWithOneParticleABillionDiametersUp() {
        int side = 200;
        try (Balls balls = new Balls(2);
                HashedGrid grid = new HashedGrid(balls)) {
            balls.reset(side * side);
            for (int index = 0; index < side * side; index++) {
                int row = index / side;
                balls.setCentre(index, 0, 1.1 * (index % side));
                balls.setCentre(index, 1, index == 0 ? 1e9 : 1.1 * row);
                balls.setExtent(index, 0.7);
            }
            grid.build(1.4, 0, 1.4);
            assertThat(grid.longestBucket()).isLessThanOrEqualTo(12);
            assertThat(grid.near(110, 110, 0, 1.4, new Found(), 0)).isBetween(5, 20);
        }
    }

    @Test
    void denseGridRefusesTwoCentresInOneCell() {
        try (Balls balls = scatter(new SplittableRandom(1), 2, 0);
                DenseGrid grid = new DenseGrid(balls)) {
            assertThat(grid.build(3, 3)).isFalse();
        }
    }
}
