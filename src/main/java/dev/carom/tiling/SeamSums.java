package dev.carom.tiling;

import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/** The numbers of the tiles that share a seam with one run of a tile, and the sums that they must agree on. */
public final class SeamSums {
    final IntArrayList partners = new IntArrayList();
    private final LongArrayList sums = new LongArrayList();

    public void add(int partner, long term) {
        int seam = partners.indexOf(partner);
        if (seam < 0) {
            partners.addInt(partner);
            sums.addLong(term);
        } else {
            sums.setLong(seam, sums.getLong(seam) + term);
        }
    }

    long with(int partner) {
        int seam = partners.indexOf(partner);
        return seam < 0 ? 0 : sums.getLong(seam);
    }
}
