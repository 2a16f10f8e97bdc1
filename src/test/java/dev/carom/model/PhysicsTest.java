package dev.carom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class PhysicsTest {
    private static void assertRefused(String key, String cause, UnaryOperator<Physics.Builder> settings) {
        assertThatThrownBy(() -> settings.apply(Physics.builder()).build())
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal.key()).contains(key));
    }

    @Test
    void combinationsThatMakeNoSenseAreRefusedWithTheirKey() {
        List<Species> unequal = List.of(new Species("A", 0.5, 1, 1), new Species("B", 0.5, 2, 1));
        Reaction swap = new Reaction(List.of("A", "B"), List.of("B", "A"), 0, 0);
        assertRefused("box.top", "periodic", physics -> physics.wall(Side.TOP, new Wall.Thermal(1)));
        assertRefused("box.gravity", "for ever", physics -> physics.gravity(1));
        assertRefused(
                "growth",
                "open space",
                physics -> physics.boundary(1, Boundary.OPEN).growth(Growth.untilJammed(1)));
        assertRefused("particles.species", "sum to 0.5", physics -> physics.species(unequal.subList(0, 1)));
        assertRefused("collisions.restitution", "not 1.1", physics -> physics.restitution(1.1));
        assertRefused("particles.packing_fraction", "0.9069", physics -> physics.packingFraction(0.91));
        assertRefused("particles.temperature", "NaN", physics -> physics.temperature(Double.NaN));
        assertRefused(
                "reactions.products",
                "differ",
                physics -> physics.species(unequal).reactions(List.of(swap)));
    }

    @Test
    void eachConservedMomentumTakesOneDegreeOfFreedom() {
        Physics.Builder channel = Physics.builder().boundary(1, Boundary.WALLS);
        assertThat(Physics.builder().build().degreesOfFreedom(72, false)).isEqualTo(142);
        assertThat(Physics.builder().build().degreesOfFreedom(72, true)).isEqualTo(144);
        assertThat(channel.build().degreesOfFreedom(72, false)).isEqualTo(143);
        assertThat(channel.wall(Side.TOP, new Wall.Thermal(1)).build().degreesOfFreedom(72, false))
                .isEqualTo(144);
    }
}
