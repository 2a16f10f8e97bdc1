package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import java.util.List;

/** Chooses tiles, windows and halos. Seam checks make every choice safe, so a plan can only affect speed. */
public interface Plan {
    /** How many tiles the next window should have, given the conditions in the present ones. */
    int tileCount(List<Tile> layout, Epoch epoch);

    double windowLength(List<Tile> layout, Epoch epoch);

    Halo halo(Conditions conditions, double length, Epoch epoch);

    /** How far a light particle strays; see {@link HotSpot.Medium}. */
    default double roaming() {
        return 1;
    }

    /** The particles as the next window will find them. */
    default void learn(Survey survey) {}

    /** A window over several tiles has been accepted. */
    default void learn(List<TileRun> runs) {}

    /** A window had to be given up. */
    default void learnOfFailure(Verdict why) {}
}
