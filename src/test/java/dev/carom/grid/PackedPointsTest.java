package dev.carom.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedPointsTest {
    private static int oneIfWithin(double[] one, double[] other, double distance) {
        long[] a = new long[3];
        long[] b = new long[3];
        for (int axis = 0; axis < 3; axis++) {
            a[axis] = PackedPoints.whole(one[axis]);
            b[axis] = PackedPoints.whole(other[axis]);
        }
        return PackedPoints.oneIfWithin(
                PackedPoints.forward(a[0], a[1], a[2]) - PackedPoints.forward(b[0], b[1], b[2]),
                PackedPoints.backward(a[0], a[1], a[2]) - PackedPoints.backward(b[0], b[1], b[2]),
                PackedPoints.limit(distance));
    }

    @Property(tries = 20, seed = "7")
    void pairAtTheVeryDistancePassesAnywhereAndOneFourUnitsFurtherDoesNot(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int pair = 0; pair < 2000; pair++) {
            double[] one = new double[3];
            double[] other = new double[3];
            double extent = Math.pow(10, random.nextDouble(0, 4));
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                // Just beside a half, rounding moves the two furthest apart.
                one[axis] = random.nextLong(-1L << 36, 1L << 36) + 0.499;
                other[axis] = one[axis] + Math.rint(random.nextDouble(-extent, extent)) + 0.002;
                squared += Math.pow(other[axis] - one[axis], 2);
            }
            double distance = Math.sqrt(squared);
            assertThat(oneIfWithin(one, other, distance)).isOne();
            if (distance > 5 && distance < 1400) {
                assertThat(oneIfWithin(one, other, distance - 4)).isZero();
            }
        }
    }
}
