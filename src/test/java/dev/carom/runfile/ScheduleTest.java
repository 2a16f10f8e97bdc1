package dev.carom.runfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.runfile.schedule.Schedule;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static double[] first(int count, Schedule schedule) {
        return DoubleStream.iterate(schedule.firstAfter(-1), schedule::firstAfter)
                .limit(count)
                .toArray();
    }

    @Test
    void multiplesAreTheDecimalOnes() {
        assertThat(first(8, Schedule.every(0.1))).containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
        assertThat(Schedule.sum(0.1, 0.2)).isEqualTo(0.3);
    }

    @Test
    void logarithmicTimesFallOnEveryPowerOfTen() {
        assertThat(first(7, Schedule.logarithmic(0.1, 2))).containsExactly(0, 0.1, 0.316228, 1, 3.16228, 10, 31.6228);
    }

    @Property(seed = "1", tries = 200)
    void theLastOfEqualPartsEndsTheRun(
            @ForAll @LongRange(min = 1, max = 999_999_999_999L) long digits,
            @ForAll @IntRange(min = -30, max = 10) int power) {
        double time = Double.parseDouble(digits + "e" + power);
        assertThat(first(201, Schedule.every(Schedule.part(time, 200))))
                .isSorted()
                .endsWith(time);
    }
}
