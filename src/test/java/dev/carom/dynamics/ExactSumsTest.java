package dev.carom.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.agrona.collections.LongArrayList;

class ExactSumsTest {
    private static final int COMMON = 2;
    private static final int ALL = 5;

    /** Terms of all three limbs. Returns what each sum has gained. */
    private static BigDecimal[] addSome(ExactSums sums, SplittableRandom random) {
        BigDecimal[] added = new BigDecimal[ALL];
        Arrays.fill(added, BigDecimal.ZERO);
        for (int left = random.nextInt(30); left > 0; left--) {
            int sum = random.nextInt(ALL);
            double term = Math.scalb((double) random.nextInt(), random.nextInt(-32, 40));
            if (sum < COMMON) {
                sums.addUnits(sum, term, 2);
            } else {
                sums.addToFurther(sum, term, 2);
            }
            added[sum] = added[sum].add(new BigDecimal(term));
        }
        return added;
    }

    private static BigDecimal[] exactly(ExactSums sums) {
        BigDecimal[] values = new BigDecimal[ALL];
        Arrays.setAll(values, sum -> {
            ByteBuffer limbs = ByteBuffer.allocate(3 * Long.BYTES);
            new ExactSums(sums).store(sum, limbs);
            return new BigDecimal(limbs.flip().getLong())
                    .multiply(new BigDecimal(Math.scalb(1.0, 55)))
                    .add(new BigDecimal(limbs.getLong()).multiply(new BigDecimal(Math.scalb(1.0, -1))))
                    .add(new BigDecimal(limbs.getLong()).multiply(new BigDecimal(Math.scalb(1.0, -33))));
        });
        return values;
    }

    private static void assertHolds(ExactSums sums, BigDecimal[] expected) {
        assertThat(exactly(sums)).usingElementComparator(BigDecimal::compareTo).containsExactly(expected);
    }

    @Property(tries = 100, seed = "3")
    void sumsAreExactAfterARollBackAndAfterALogIsTakenOffAgain(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ExactSums sums = new ExactSums(COMMON, ALL - COMMON);
        BigDecimal[] kept = addSome(sums, random);
        sums.mark(new ExactSums.Mark());
        addSome(sums, random);
        sums.rollBack();
        assertHolds(sums, kept);

        ExactSums other = new ExactSums(COMMON, ALL - COMMON);
        BigDecimal[] both = addSome(other, random);
        Arrays.setAll(both, sum -> both[sum].add(kept[sum]));
        LongArrayList log = new LongArrayList();
        other.writeTo(log);
        assertThat(sums.addFrom(log, 0, 1)).isEqualTo(log.size());
        assertHolds(sums, both);
        sums.addFrom(log, 0, -1);
        assertHolds(sums, kept);
        sums.add(other);
        assertHolds(sums, both);
    }
}
