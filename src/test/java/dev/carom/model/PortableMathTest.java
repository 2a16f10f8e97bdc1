package dev.carom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PortableMathTest {
    @Property(tries = 2000, seed = "6")
    void functionsAgreeWithStrictMath(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double exponent = random.nextDouble(-40, 40) * (random.nextBoolean() ? 1 : 1e-3);
        double value = StrictMath.exp(exponent);
        double turns = random.nextDouble(-2, 2);
        assertThat(PortableMath.log(value)).isCloseTo(StrictMath.log(value), within(6 * Math.ulp(exponent)));
        assertThat(PortableMath.exp(exponent)).isCloseTo(value, within(value * 4 * Math.ulp(1 + Math.abs(exponent))));
        assertThat(PortableMath.sinOfTurns(turns)).isCloseTo(StrictMath.sin(2 * Math.PI * turns), within(3e-15));
        assertThat(PortableMath.cosOfTurns(turns)).isCloseTo(StrictMath.cos(2 * Math.PI * turns), within(3e-15));
    }

    @Test
    void normalDrawsHaveTheMomentsOfAGaussianAndNoCorrelation() {
        int count = 200_000;
        double[] sums = new double[4];
        for (int id = 0; id < count; id++) {
            double draw = Draws.normal(Draws.key(1, id), 0);
            sums[0] += draw / count;
            sums[1] += draw * draw / count;
            sums[2] += Math.pow(draw, 4) / count;
            sums[3] += draw * Draws.normal(Draws.key(1, id), 1) / count;
        }
        double fourErrors = 4 / Math.sqrt(count);
        assertThat(sums[0]).isCloseTo(0, within(fourErrors));
        assertThat(sums[1]).isCloseTo(1, within(fourErrors * Math.sqrt(2)));
        assertThat(sums[2]).isCloseTo(3, within(fourErrors * Math.sqrt(96)));
        assertThat(sums[3]).isCloseTo(0, within(fourErrors));
    }
}
