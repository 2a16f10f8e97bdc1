package dev.carom.tiling;

import dev.carom.dynamics.World;
import dev.carom.store.Page;
import dev.carom.store.Parcel;
import dev.carom.store.ParticleStore;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;

/**
 * Lets a sweep get by with little more than one copy of the state. Each tile holds the old pages that its widest halo
 * could need, and lets go once it is <i>settled</i>: it and all its neighbours are done and agree. A page that no tile
 * holds goes back to the pool for the results of later rows. From then on the window can no longer be given up without
 * a replay.
 */
final class Holdings {
    private final ParticleStore store;
    private final List<List<Page>> held = new ArrayList<>();
    private final List<IntArrayList> neighbours = new ArrayList<>();
    private final boolean[] settled;
    private boolean anyReleased;

    Holdings(World world, ParticleStore store, List<Tile> layout, List<Halo> halos, double scale) {
        this.store = store;
        settled = new boolean[layout.size()];
        for (Tile tile : layout) {
            double margin = Loader.margin(
                    world, 1.001 * Sweep.widest(halos.get(tile.number).width()), scale);
            List<Page> pages = Loader.pagesNear(world.space(), store.parcels(), tile.core, margin);
            pages.forEach(page -> page.addHolds(1));
            held.add(pages);
            IntArrayList near = new IntArrayList();
            neighbours.add(near);
            near.addInt(tile.number);
            for (Tile other : layout.subList(0, tile.number)) {
                double halo = Math.max(
                        halos.get(tile.number).width(), halos.get(other.number).width());
                if (world.space().meet(other.core, tile.core, Loader.margin(world, halo, scale))) {
                    near.addInt(other.number);
                    neighbours.get(other.number).addInt(tile.number);
                }
            }
        }
    }

    List<Page> pagesOf(Tile tile) {
        return held.get(tile.number);
    }

    boolean isSettled(Tile tile) {
        return settled[tile.number];
    }

    /** Settles whichever of a finished tile and its neighbours were waiting only for it. */
    void settleAround(Tile finished, IntPredicate isDone) {
        neighbours.get(finished.number).forEachInt(number -> {
            if (!settled[number] && neighbours.get(number).intStream().allMatch(isDone)) {
                settled[number] = true;
                for (Page page : held.get(number)) {
                    if (page.addHolds(-1) == 0) {
                        store.pool().give(page);
                        anyReleased = true;
                    }
                }
            }
        });
    }

    /** After a sweep that succeeded, when every tile is settled and every old page released. */
    void commit() {
        store.parcels().forEach(Parcel::forget);
    }

    /** After a sweep that was given up. Returns whether the state at the window's start is still whole. */
    boolean rollBack() {
        if (!anyReleased) {
            store.pages().forEach(page -> page.addHolds(-page.addHolds(0)));
        }
        return !anyReleased;
    }
}
