package dev.carom.grid;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskTest {
    /** Isobe (1999), section 2 and table 1. The paper's mask 10 has eight more cells, all beyond its own range. */
    @ParameterizedTest
    @CsvSource({"2,4,24", "3,5,36", "4,13,68", "5,18,96", "6,29,136", "7,40,176", "8,52,224", "9,72,292", "10,85,340"})
    void masksHaveThePapersRangesAndCells(int level, int rangeSquared, int cells) {
        Mask mask = new Mask();
        mask.shape(Mask.range(level), 2, 100, 0);
        assertThat(Mask.range(level)).isEqualTo(Math.sqrt(rangeSquared));
        assertThat(2 * mask.size()).isEqualTo(cells);
    }
}
