package dev.carom.grid;

import java.util.Arrays;

/** The reusable result of a search: indices of balls. Writers fill the array directly, to stay free of branches. */
public final class Found {
    private int[] indices = new int[256];

    /** The array, with its contents kept and room for at least so many. */
    public int[] withRoomFor(int count) {
        if (count > indices.length) {
            indices = Arrays.copyOf(indices, Math.max(count, 2 * indices.length));
        }
        return indices;
    }

    public int[] indices() {
        return indices;
    }
}
