package dev.carom.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ParticleTableTest {
    @Test
    void aColumnActsAsAnArrayWheneverItStartsToVary() {
        for (int firstChange : new int[] {1, 2, 500, 1000}) {
            double[] expected = new double[1000];
            SplittableRandom random = new SplittableRandom(firstChange);
            try (LazyColumn column = LazyColumn.ofDoubles(7)) {
                for (int step = 0; step < 1100; step++) {
                    int row = step < expected.length ? step : random.nextInt(expected.length);
                    expected[row] = step < firstChange ? 3 : random.nextDouble();
                    column.set(row, expected[row]);
                }
                for (int row = 0; row < expected.length; row++) {
                    assertThat(column.get(row)).isEqualTo(expected[row]);
                }
            }
        }
    }

    @Test
    void settingOneRowChangesNoOther() {
        try (LazyColumn column = LazyColumn.ofDoubles(7)) {
            column.set(0, 3);
            assertThat(column.get(1)).isEqualTo(7);
            column.set(2, 3);
            assertThat(new double[] {column.get(0), column.get(1), column.get(2), column.get(3)})
                    .containsExactly(3, 7, 3, 7);
        }
    }

    @Test
    void anIdOutOfRangeOrAClosedTableThrows() {
        ParticleTable table = new ParticleTable();
        table.setPosition(table.add(), 0, 1);
        table.setPosition(table.add(), 0, 2);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> table.position(2, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> table.position(0, 3));
        table.close();
        assertThatIndexOutOfBoundsException().isThrownBy(() -> table.position(1, 0));
    }
}
