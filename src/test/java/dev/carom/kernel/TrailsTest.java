package dev.carom.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.model.Draws;
import org.junit.jupiter.api.Test;

class TrailsTest {
    @Test
    void historyTellsWhichPartnerOfACollisionWasMet() {
        long first = Draws.mix(1);
        long second = Draws.mix(2);
        long third = Draws.mix(3);
        assertThat(Trails.historyAfter(third, Trails.historyAfter(first, second, 0.5), 0.75))
                .isNotEqualTo(Trails.historyAfter(third, Trails.historyAfter(second, first, 0.5), 0.75));
    }
}
