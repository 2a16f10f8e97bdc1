package dev.carom.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CellGridTest {
    private static final int COUNT = 150;

    /** A loose lattice, so that centres keep a diameter apart, and perhaps one particle very far away. */
    private static Balls scatter(SplittableRandom random, int dimensions, double outlier, double range) {
        Balls balls = new Balls(dimensions);
        balls.reset(COUNT);
        int side = dimensions == 2 ? 13 : 6;
        for (int index = 0; index < COUNT; index++) {
            double[] centre = new double[3];
            for (int axis = 0, rest = index; axis < dimensions; axis++, rest /= side) {
                double far = index == 7 && (axis == 1 || outlier < 0) ? outlier : 0;
                centre[axis] = 1.5 * (rest % side) + random.nextDouble(0.5) + far;
            }
            balls.setCentre(index, centre[0], centre[1], centre[2]);
            balls.setExtent(index, random.nextDouble(0.4, 0.5) * range);
            if (index % 17 == 3) {
                balls.omit(index);
            }
        }
        balls.enclose(0, COUNT);
        return balls;
    }

    @Property(tries = 60, seed = "4")
    void everyGridFindsEachNearPairOnce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int dimensions = random.nextInt(2, 4);
        double outlier = new double[] {0, 0, 1e9, -1e13}[random.nextInt(4)];
        double range = random.nextDouble(1.2, 5);
        double side = DenseGrid.exclusiveSide(1, dimensions);
        try (Balls balls = scatter(random, dimensions, outlier, range);
                RowGrid rows = new RowGrid(balls);
                HashedGrid hashed = new HashedGrid(balls);
                DenseGrid dense = new DenseGrid(balls)) {
            hashed.build(side, 3, range);
            assertComplete(hashed, balls, range);
            hashed.build(range, 0, range);
            assertComplete(hashed, balls, range);
            if (outlier == 0) {
                assertThat(dense.build(side, range)).isTrue();
                assertComplete(dense, balls, range);
                rows.build(range, random.nextInt(1, 4));
                assertComplete(rows, balls, range);
            }
        }
    }

    /** With a long range, a stretch of a row has more balls than a long has bits. */
    @Property(tries = 30, seed = "5")
    void rowsOfEqualBallsMissNoPairAndAddOnlyNearMisses(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double range = 1.2 * Math.pow(15, random.nextDouble());
        try (Balls balls = scatter(random, random.nextInt(2, 4), 0, range);
                RowGrid rows = new RowGrid(balls)) {
            IntStream.range(0, COUNT)
                    .filter(index -> !balls.isOmitted(index))
                    .forEach(index -> balls.setExtent(index, 0.5 * range));
            rows.build(range, 2);
            Found found = new Found();
            int count = rows.overlaps(0, COUNT, found);
            for (int index = 0; index < COUNT; index++) {
                List<Integer> listed = new ArrayList<>(List.of(index));
                for (long pair : Arrays.copyOf(found.pairs(), count)) {
                    if (Found.first(pair) == index || Found.second(pair) == index) {
                        listed.add(Found.first(pair) + Found.second(pair) - index);
                    }
                }
                if (!balls.isOmitted(index)) {
                    assertThat(listed).doesNotHaveDuplicates().containsAll(touching(balls, index, 0.5 * range));
                    assertThat(touching(balls, index, 0.52 * range)).containsAll(listed);
                }
            }
        }
    }

    private static void assertComplete(CellGrid grid, Balls balls, double range) {
        List<Long> overlapping = new ArrayList<>();
        List<Long> paired = new ArrayList<>();
        Found found = new Found();
        for (int index = 0; index < COUNT; index++) {
            int count = grid.overlaps(index, index + 1, found);
            for (long pair : Arrays.copyOf(found.pairs(), count)) {
                int one = Found.first(pair);
                int other = Found.second(pair);
                paired.add(Found.pair(Math.min(one, other), Math.max(one, other)));
            }
            if (balls.isOmitted(index)) {
                continue;
            }
            List<Integer> touching = touching(balls, index, balls.extent(index));
            for (int other : touching) {
                if (index < other) {
                    overlapping.add(Found.pair(index, other));
                }
            }
            double x = balls.centre(index, 0);
            double y = balls.centre(index, 1);
            double z = balls.centre(index, 2);
            assertThat(seconds(found, grid.near(x, y, z, range, found, 0)))
                    .doesNotHaveDuplicates()
                    .containsAll(touching);
            List<Integer> gained = touching(balls, index, range);
            gained.removeAll(touching);
            assertThat(seconds(found, grid.shell(x, y, z, 1.5 * range, balls.extent(index), range, found, 0)))
                    .isEqualTo(gained);
        }
        assertThat(paired.stream().sorted().toList()).isEqualTo(overlapping);
    }

    private static List<Integer> seconds(Found found, int count) {
        return Arrays.stream(found.pairs(), 0, count)
                .mapToObj(Found::second)
                .sorted()
                .toList();
    }

    /** The balls that one of the given extent would overlap, were it in the place of a ball. */
    private static List<Integer> touching(Balls balls, int index, double extent) {
        List<Integer> others = new ArrayList<>();
        for (int other = 0; other < COUNT; other++) {
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                squared += Math.pow(balls.centre(index, axis) - balls.centre(other, axis), 2);
            }
            if (!balls.isOmitted(other) && Math.sqrt(squared) < extent + balls.extent(other)) {
                others.add(other);
            }
        }
        return others;
    }

    @Test
    void lookUpInTheDenseLayerStaysShortWithOneParticleABillionDiametersUp() {
        int side = 200;
        try (Balls balls = new Balls(2);
                HashedGrid grid = new HashedGrid(balls)) {
            balls.reset(side * side);
            for (int index = 0; index < side * side; index++) {
                int row = index / side;
                balls.setCentre(index, 1.1 * (index % side), index == 0 ? 1e9 : 1.1 * row, 0);
                balls.setExtent(index, 0.7);
            }
            balls.enclose(0, side * side);
            grid.build(1.4, 0, 1.4);
            assertThat(grid.longestBucket()).isLessThanOrEqualTo(12);
            assertThat(grid.near(110, 110, 0, 1.4, new Found(), 0)).isBetween(5, 20);
        }
    }

    @Test
    void denseGridRefusesTwoCentresInOneCell() {
        try (Balls balls = scatter(new SplittableRandom(1), 2, 0, 3);
                DenseGrid grid = new DenseGrid(balls)) {
            assertThat(grid.build(3, 3)).isFalse();
        }
    }
}
