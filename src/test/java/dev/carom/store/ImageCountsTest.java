package dev.carom.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ImageCountsTest {
    @Test
    void countsOutgrowAByte() {
        try (ImageCounts images = new ImageCounts(1000)) {
            for (int id = 0; id < 1000; id += 3) {
                images.add(id, 1, id % 200 - 100);
            }
            images.add(999, 1, 1 << 20);
            for (int id = 0; id < 999; id++) {
                assertThat(images.get(id, 1)).isEqualTo(id % 3 == 0 ? id % 200 - 100 : 0);
            }
            assertThat(images.get(999, 1)).isEqualTo(99 + (1 << 20));
        }
    }
}
