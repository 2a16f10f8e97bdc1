package dev.carom.tiling;

import dev.carom.kernel.Window;
import dev.carom.kernel.Work;
import dev.carom.store.Bounds;
import dev.carom.store.Page;
import dev.carom.store.Parcel;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** One attempt to run one tile through a window: the order to a worker, and then its result. */
final class TileRun {
    final Terms terms;
    final Window window;
    final List<Tile> layout;
    final Tile tile;
    final Halo halo;
    /** What the halo is measured from: the core, and any hot spots near it. */
    final Bounds catchment;

    final int attempt;
    /** Pages that include all those the tile needs, or null to search the whole store. */
    final @Nullable List<Page> sources;

    final Parcel parcel;
    final LongArrayList log = new LongArrayList();
    SeamSums seams = new SeamSums();

    /** The guides of finished neighbours, and the one that this run is to leave. */
    final List<Guide> followed = new ArrayList<>();

    /** The numbers of those neighbours, which outlast their guides. */
    final IntArrayList guidedBy = new IntArrayList();

    @Nullable
    Guide guide;

    final Work work = new Work();
    Conditions seen = new Conditions();
    /** Set if nothing in the tile or its halo moved. */
    @Nullable
    Lull lull;

    Verdict verdict = Verdict.RAN;
    double reached;
    /** Those of the owned particles; one with a foreign partner counts as a half. */
    double ownedCollisions;

    long nanos;
    String path = "";

    @Nullable
    Throwable failure;

    /** The halo is the one planned for the first attempt. */
    TileRun(Terms terms, Tile tile, Halo planned, int attempt, @Nullable List<Page> sources, Parcel parcel) {
        this.terms = terms;
        window = terms.window();
        layout = terms.layout();
        this.tile = tile;
        halo = planned.times(Ladder.widening(attempt));
        catchment = terms.spots().catchment(tile.core, halo.width(), Ladder.widening(attempt));
        this.attempt = attempt;
        this.sources = sources;
        this.parcel = parcel;
        reached = window.end();
    }

    boolean agreesWith(TileRun other) {
        return seams.with(other.tile.number) == other.seams.with(tile.number);
    }

    boolean isAlone() {
        return layout.size() == 1;
    }

    boolean isNearHotSpot() {
        return catchment != tile.core;
    }
}
