package dev.carom.tiling;

import dev.carom.dynamics.Space;
import dev.carom.store.Bounds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A box of space, its <i>core</i>, and what was last seen in it. The cores of a layout fill space without overlap; the
 * outermost are endless along an axis that is not periodic. A tile owns the particles in its core at a window's start.
 */
public final class Tile {
    public final int number;
    public final Bounds core;
    public final Conditions conditions;
    /** Whether its seams were moved to keep a hot spot whole. */
    boolean enclosesHotSpot;
    /** Of its last accepted run. */
    @Nullable
    RestingTile resting;

    Tile(int number, Bounds core, Conditions conditions) {
        this.number = number;
        this.core = core;
        this.conditions = conditions;
    }

    /** The core that is all of space. */
    static Bounds everywhere(Space space) {
        Bounds core = new Bounds();
        for (int axis = 0; axis < space.dimensions(); axis++) {
            if (space.isPeriodic(axis)) {
                core.set(axis, 0, space.size(axis));
            } else {
                core.set(axis, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
        }
        return core;
    }

    /** The tile of a layout that holds a wrapped position. */
    static Tile at(double[] wrapped, int dimensions, List<Tile> layout) {
        return layout.stream()
                .filter(tile -> tile.holds(wrapped, dimensions))
                .findFirst()
                .orElse(layout.get(0));
    }

    /** Whether the core holds a wrapped coordinate. Exactly one tile does along every axis. */
    public boolean holds(int axis, double wrapped) {
        return wrapped >= core.low(axis) && wrapped < core.high(axis);
    }

    public boolean holds(double[] wrapped, int dimensions) {
        return holds(0, wrapped[0]) && holds(1, wrapped[1]) && (dimensions == 2 || holds(2, wrapped[2]));
    }
}
