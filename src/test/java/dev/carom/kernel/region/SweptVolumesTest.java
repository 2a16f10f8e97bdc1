package dev.carom.kernel.region;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.model.Draws;
import org.junit.jupiter.api.Test;

class SweptVolumesTest {
    @Test
    void historyTellsWhichPartnerOfACollisionWasMet() {
        long first = Draws.mix(1);
        long second = Draws.mix(2);
        long third = Draws.mix(3);
        assertThat(SweptVolumes.historyAfter(third, SweptVolumes.historyAfter(first, second, 0.5), 0.75))
                .isNotEqualTo(SweptVolumes.historyAfter(third, SweptVolumes.historyAfter(second, first, 0.5), 0.75));
    }
}
