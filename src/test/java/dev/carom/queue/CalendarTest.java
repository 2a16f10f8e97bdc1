package dev.carom.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.store.IntColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class CalendarTest {
    @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
    void eachDayGivesBackWhatWasFiledUnderItHoweverFull(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Calendar calendar = new Calendar();
                IntColumn taken = new IntColumn()) {
            for (int page = 0; page < 2; page++) {
                int days = random.nextInt(1, 12);
                List<List<Integer>> filed = Stream.<List<Integer>>generate(ArrayList::new)
                        .limit(days + 3L)
                        .toList();
                calendar.reset(days, random.nextInt(1, 400));
                for (int today = 0; today < days; today += random.nextInt(2)) {
                    int items = random.nextBoolean() ? random.nextInt(5) : random.nextInt(3000);
                    calendar.makeRoom(items);
                    for (int item = 0; item < items; item++) {
                        int day = random.nextInt(today, filed.size());
                        calendar.file(day, item);
                        filed.get(day).add(item);
                    }

                    assertThat(calendar.isEmpty(today))
                            .isEqualTo(filed.get(today).isEmpty());
                    List<Integer> found = IntStream.range(0, calendar.take(today, taken))
                            .map(taken::get)
                            .sorted()
                            .boxed()
                            .toList();
                    assertThat(found)
                            .isEqualTo(filed.get(today).stream().sorted().toList());
                    filed.get(today).clear();
                }
            }
        }
    }
}
