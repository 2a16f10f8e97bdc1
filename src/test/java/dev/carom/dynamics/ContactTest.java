package dev.carom.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The engine and its oracle share these formulas, so they are held here against exact arithmetic. */
class ContactTest {
    private static final MathContext DIGITS = new MathContext(80);

    @SuppressWarnings("ArrayRecordComponent")
    private record Pair(double[] apart, double[] velocity, double contact) {
        /** Aimed near each other, from touching to ten thousand diameters away, at any speed, and often grazing. */
        static Pair random(long seed, int dimensions) {
            SplittableRandom random = new SplittableRandom(seed);
            double contact = random.nextDouble(0.3, 3);
            double distance = contact * (1 + Math.pow(10, random.nextDouble(-12, 4)));
            double speed = Math.pow(10, random.nextDouble(-12, 4)) * (random.nextInt(5) == 0 ? -1 : 1);
            double aim = random.nextBoolean() ? random.nextDouble(1.3) : 1 + random.nextGaussian() * 1e-9;
            double sine = Math.min(1, aim * contact / distance);
            double[] along = unit(random, dimensions, new double[3]);
            double[] across = unit(random, dimensions, along);
            double[] apart = new double[3];
            double[] velocity = new double[3];
            for (int axis = 0; axis < dimensions; axis++) {
                apart[axis] = distance * along[axis];
                velocity[axis] = speed * (sine * across[axis] - Math.sqrt(1 - sine * sine) * along[axis]);
            }
            return new Pair(apart, velocity, contact);
        }

        private static double[] unit(SplittableRandom random, int dimensions, double[] normalTo) {
            double[] vector = {random.nextGaussian(), random.nextGaussian(), dimensions == 3 ? random.nextGaussian() : 0
            };
            double shared = dot(vector, normalTo).doubleValue();
            for (int axis = 0; axis < 3; axis++) {
                vector[axis] -= shared * normalTo[axis];
            }
            double length = Math.sqrt(dot(vector, vector).doubleValue());
            return new double[] {vector[0] / length, vector[1] / length, vector[2] / length};
        }

        double time(int dimensions, int sign) {
            double[] d = apart;
            double[] v = velocity;
            return dimensions == 2
                    ? Contact.ofDisks(0, sign * d[0], sign * d[1], sign * v[0], sign * v[1], contact)
                    : Contact.ofSpheres(
                            0, sign * d[0], sign * d[1], sign * d[2], sign * v[0], sign * v[1], sign * v[2], contact);
        }

        /** The exact distance between the surfaces after a time. */
        double gap(BigDecimal time) {
            BigDecimal squared = dot(apart, apart)
                    .add(dot(apart, velocity).multiply(time).multiply(BigDecimal.valueOf(2)))
                    .add(dot(velocity, velocity).multiply(time.pow(2)));
            return squared.sqrt(DIGITS).subtract(new BigDecimal(contact)).doubleValue();
        }

        BigDecimal closestApproach() {
            return dot(apart, velocity)
                    .negate()
                    .divide(dot(velocity, velocity), DIGITS)
                    .max(BigDecimal.ZERO);
        }
    }

    private static BigDecimal dot(double[] a, double[] b) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int axis = 0; axis < 3; axis++) {
            sum = sum.add(new BigDecimal(a[axis]).multiply(new BigDecimal(b[axis])));
        }
        return sum;
    }

    @Property(tries = 3000, seed = "3")
    void contactIsTheFirstTouchToWithinRoundingOfThePositions(@ForAll long seed, @ForAll boolean spheres) {
        int dimensions = spheres ? 3 : 2;
        Pair pair = Pair.random(seed, dimensions);
        double rounding = 8 * Math.ulp(pair.gap(BigDecimal.ZERO) + pair.contact);
        double time = pair.time(dimensions, 1);
        assertThat(pair.time(dimensions, -1)).isEqualTo(time);
        if (time == Contact.NEVER) {
            assertThat(pair.gap(pair.closestApproach())).isGreaterThan(-rounding);
        } else {
            BigDecimal exact = new BigDecimal(time);
            assertThat(Math.abs(pair.gap(exact))).isLessThan(rounding);
            assertThat(pair.gap(exact.min(pair.closestApproach()))).isGreaterThan(-rounding);
        }
    }

    @Test
    void overlappingPairTouchesAtOnceOnlyIfItApproaches() {
        assertThat(Contact.ofDisks(3, 0.999, 0, -1, 0, 1)).isEqualTo(3);
        assertThat(Contact.ofDisks(3, 0.999, 0, 1, 0, 1)).isEqualTo(Contact.NEVER);
        assertThat(Contact.ofDisks(3, 0.999, 0, 0, 1, 1)).isEqualTo(Contact.NEVER);
        assertThat(Contact.ofDisks(3, -0.999, 0, 0, -1, 1)).isEqualTo(Contact.NEVER);
        assertThat(Contact.ofDisks(3, 0.999, 0, 0, 0, 1)).isEqualTo(Contact.NEVER);
    }

    @Test
    void gapClosesAtTheFirstRootOfItsParabola() {
        assertThat(Contact.ofGap(2, -4, 0)).isEqualTo(0.5);
        assertThat(Contact.ofGap(2, 0, -1)).isEqualTo(2);
        assertThat(Contact.ofGap(0, 3, -2)).isEqualTo(3);
        assertThat(Contact.ofGap(3, -4, 2)).isEqualTo(1);
        assertThat(Contact.ofGap(5, -4, 2)).isEqualTo(Contact.NEVER);
        assertThat(Contact.ofGap(-1e-15, -1, 0)).isZero();
    }

    @Test
    void growingPairTouchesEvenAtRestOrReceding() {
        assertThat(Contact.whileGrowing(9, 0, 0, 1, 0.5)).isEqualTo(4);
        assertThat(Contact.whileGrowing(9, 3, 1, 1, 2)).isEqualTo(2);
        assertThat(Contact.whileGrowing(9, 6, 4, 1, 1)).isEqualTo(Contact.NEVER);
    }
}
