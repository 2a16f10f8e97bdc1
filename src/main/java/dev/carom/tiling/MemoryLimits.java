package dev.carom.tiling;

import dev.carom.store.Bodies;

/**
 * What the engine may use, as the memory plan has shared it out.
 *
 * @param largestTile in particles owned
 * @param lean whether passes are to overwrite the state as they go
 * @param mostPages that a lean pass may hold
 * @param mostBodies in the regions of all workers together
 * @param allowsTwoCopies whether a pass that is not lean fits too
 * @param plainBodies the largest region that would not take the run far beyond its expected memory
 */
public record MemoryLimits(
        int threads,
        int largestTile,
        boolean lean,
        long mostPages,
        long mostBodies,
        boolean allowsTwoCopies,
        long plainBodies) {
    /** The largest region of each of so many workers. */
    int mostBodies(int workers) {
        return (int) Math.min(Bodies.MOST, mostBodies / workers);
    }

    boolean allowsOneTile(int particles) {
        return allowsTwoCopies && particles <= Math.min(Bodies.MOST / 2, mostBodies);
    }
}
