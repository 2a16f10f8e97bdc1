package dev.carom.bench;

import dev.carom.queue.TieBreak;

/** Orders equal times by the particles' indices. */
public final class ByIndex implements TieBreak {
    @Override
    public boolean precedes(int particle, int other) {
        return particle < other;
    }
}
