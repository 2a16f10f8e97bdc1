package dev.carom.setup;

import dev.carom.model.Draws;
import dev.carom.model.Physics;

/** The independent uses of random numbers in a start. */
public enum Stream {
    SIZES(1),
    MIXING(2),
    VACANCIES(3),
    POSITIONS(4),
    VELOCITIES(5);

    /** Keeps these keys apart from those of the run, which chain the seed with a particle id. */
    private static final long START = 0x5354415254000000L;

    private final int word;

    Stream(int word) {
        this.word = word;
    }

    long key(Physics physics) {
        return Draws.key(physics.seed(), START + word);
    }
}
