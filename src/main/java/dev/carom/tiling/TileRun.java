package dev.carom.tiling;

import dev.carom.kernel.region.Window;
import dev.carom.kernel.region.Work;
import dev.carom.store.Bounds;
import dev.carom.store.Page;
import dev.carom.store.PageGroup;
import dev.carom.store.PistonMotion;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** One attempt to run one tile through a window: the order to a worker, and then its result. */
public final class TileRun {
    public final Terms terms;
    public final Window window;
    public final List<Tile> layout;
    public final Tile tile;
    public final Halo halo;
    /** The halo is measured from the core and from these. */
    public final List<Bounds> zones;
    /** The box round them all. */
    public final Bounds catchment;

    final int attempt;
    /** Pages that include all those the tile needs, or null to search the whole store. */
    public final @Nullable List<Page> sources;

    public final PageGroup pageGroup;
    public final LongArrayList log = new LongArrayList();
    public SeamSums seams = new SeamSums();

    /** The guides of finished neighbours, and the one that this run is to leave. */
    public final List<Guide> followed = new ArrayList<>();

    /** The numbers of those neighbours, which outlast their guides. */
    final IntArrayList guidedBy = new IntArrayList();

    @Nullable
    public Guide guide;

    public final Work work = new Work();
    public Conditions seen = new Conditions();
    /** Set if nothing in the tile or its halo moved. */
    @Nullable
    public RestingTile resting;

    /** Set if the tile holds it: as it was at the start, and then as the run left it. */
    @Nullable
    public PistonMotion piston;

    public Verdict verdict = Verdict.RAN;
    public double reached;
    /** Those of the owned particles; one with a foreign partner counts as a half. */
    public double ownedCollisions;

    public long nanos;
    public String path = "";

    @Nullable
    public Throwable failure;

    /** The halo is the one planned for the first attempt. */
    TileRun(Terms terms, Tile tile, Halo planned, int attempt, @Nullable List<Page> sources, PageGroup pageGroup) {
        this.terms = terms;
        window = terms.window();
        layout = terms.layout();
        this.tile = tile;
        halo = planned.times(Ladder.widening(attempt));
        zones = terms.spots().zonesNear(tile.core, halo.width(), Ladder.widening(attempt));
        catchment = terms.spots().catchment(tile.core, halo.width(), Ladder.widening(attempt));
        this.attempt = attempt;
        this.sources = sources;
        this.pageGroup = pageGroup;
        reached = window.end();
    }

    boolean agreesWith(TileRun other) {
        return seams.with(other.tile.number) == other.seams.with(tile.number);
    }

    public boolean isAlone() {
        return layout.size() == 1;
    }

    public boolean isNearHotSpot() {
        return !zones.isEmpty();
    }
}
