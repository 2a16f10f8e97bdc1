package dev.carom.dynamics.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.model.Boundary;
import dev.carom.model.Physics;
import dev.carom.model.Roughness;
import dev.carom.model.Shape;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The all-pairs engine shares the probe, so it is held to trying every shape. */
class ShapeProbeTest {
    private static final double[] SIZE = {30, 20, 0};

    @Property(tries = 30, seed = "31", shrinking = ShrinkingMode.OFF)
    void findsTheNearestImageOfAnyShape(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean walled = random.nextBoolean();
        List<Shape> shapes = Stream.<Shape>generate(() -> {
                    double x = random.nextDouble(SIZE[0]);
                    double y = random.nextDouble(SIZE[1]);
                    return new Shape.Segment(
                            List.of(x, y),
                            List.of(x + random.nextDouble(-3, 3), y + random.nextDouble(-3, 3)),
                            random.nextInt(2),
                            1,
                            Roughness.SMOOTH);
                })
                .limit(1L << random.nextInt(7))
                .toList();
        ShapeGrid grid = new ShapeGrid(
                Physics.builder()
                        .size(SIZE[0], SIZE[1])
                        .boundary(1, walled ? Boundary.WALLS : Boundary.PERIODIC)
                        .shapes(shapes)
                        .build(),
                SIZE);
        ShapeProbe probe = new ShapeProbe(grid);
        for (int trial = 0; trial < 200; trial++) {
            double x = random.nextDouble(-1, 2) * SIZE[0];
            double y = random.nextDouble(-1, 2) * SIZE[1];
            double nearest = Double.POSITIVE_INFINITY;
            for (int shape = 0; shape < grid.count(); shape++) {
                for (int image = 0; image < 25; image++) {
                    int across = image % 5 - 2;
                    int up = walled ? 0 : image / 5 - 2;
                    Solid solid = grid.solid(shape);
                    nearest = Math.min(nearest, solid.gap(solid.offset(new double[] {
                        x + across * SIZE[0], y + up * SIZE[1], 0
                    })));
                }
            }
            double range = Math.max(0, nearest) + 0.01;
            assertThat(probe.clearance(x, y, 0, range)).isCloseTo(nearest, within(1e-9));
            assertThat(isWithin(probe, x, y, range)).isTrue();
            assertThat(nearest < 0.02 || !isWithin(probe, x, y, nearest - 0.01)).isTrue();
        }
    }

    private static boolean isWithin(ShapeProbe probe, double x, double y, double range) {
        return probe.clearance(x, y, 0, range, range) <= range;
    }
}
