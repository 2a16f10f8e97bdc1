package dev.carom.format.gsd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.carom.model.BadInputException;
import org.junit.jupiter.api.Test;

class TypeShapesTest {
    private static double diameter(String json) {
        return TypeShapes.diameter(json, BadInputException::new);
    }

    @Test
    void roundShapesGiveTheirDiameterAndOthersTheirName() {
        assertThat(diameter("{\"type\": \"Sphere\", \"orientable\": false, \"diameter\": 2.5}"))
                .isEqualTo(2.5);
        assertThat(diameter("{\"type\": \"Ellipsoid\", \"a\": 2, \"b\": 2, \"c\": 2.0}"))
                .isEqualTo(4);
        assertThat(diameter("{}")).isNaN();
        assertThatThrownBy(() -> diameter("{\"type\": \"Ellipsoid\", \"a\": 2, \"b\": 2, \"c\": 1}"))
                .hasMessageContaining("Ellipsoid");
        assertThatThrownBy(() -> diameter("{\"vertices\": [[0, 1], [1, 0]], \"type\": \"Polygon\"}"))
                .hasMessageContaining("Polygon");
        assertThatThrownBy(() -> diameter("{\"type\": ")).hasMessageContaining("cannot be read");
    }
}
