package dev.carom.tiling;

import dev.carom.kernel.region.Script;
import dev.carom.store.Bounds;

/**
 * What a finished tile leaves for its neighbours: where its interior is, and the {@link Script} that stands in for it.
 * Workers only read it once it is offered.
 */
public final class Guide {
    public final Script script = new Script();
    public final Bounds core = new Bounds();

    int tile;
    /** A body is in the interior if it starts with all of it deeper in the core than this. */
    double rim;
    /** How many tiles it is offered to that have not finished. */
    int readers;
    /** Its run is being redone, so it may be wrong. */
    boolean withdrawn;

    Guide reset(Tile owner, double depth) {
        script.clear();
        core.clear();
        core.include(owner.core);
        tile = owner.number;
        rim = depth;
        withdrawn = false;
        return this;
    }

    public boolean isInterior(double depth, double radius) {
        return depth - radius > rim;
    }
}
