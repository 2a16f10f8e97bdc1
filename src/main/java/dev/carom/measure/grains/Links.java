package dev.carom.measure.grains;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Pairs of ids with their gaps, at 12 bytes each. They lie in chunks, since a growing array would need its size twice over. */
final class Links {
    private static final int CHUNK = 1 << 14;
    private static final int FIELDS = 3;

    private final List<int[]> chunks = new ArrayList<>();
    private int count;

    int count() {
        return count;
    }

    void add(int first, int second, float gap) {
        if (count == CHUNK * chunks.size()) {
            chunks.add(new int[FIELDS * CHUNK]);
        }
        int[] chunk = chunks.get(count / CHUNK);
        int at = FIELDS * (count++ % CHUNK);
        chunk[at] = first;
        chunk[at + 1] = second;
        chunk[at + 2] = Float.floatToRawIntBits(gap);
    }

    int first(int link) {
        return field(link, 0);
    }

    int second(int link) {
        return field(link, 1);
    }

    float gap(int link) {
        return Float.intBitsToFloat(field(link, 2));
    }

    private int field(int link, int which) {
        return chunks.get(link / CHUNK)[FIELDS * (link % CHUNK) + which];
    }

    /** Keeps their order. */
    void retain(IntPredicate wanted) {
        int before = count;
        count = 0;
        for (int link = 0; link < before; link++) {
            if (wanted.test(link)) {
                add(first(link), second(link), gap(link));
            }
        }
        chunks.subList((count + CHUNK - 1) / CHUNK, chunks.size()).clear();
    }

    /** The least gap from 0 on that so many do not exceed, found a half of its bits at a time. There must be that many. */
    float gapOfRank(int rank) {
        int found = 0;
        int left = rank;
        for (int shift = Short.SIZE; shift >= 0; shift -= Short.SIZE) {
            int[] counts = new int[1 << Short.SIZE];
            for (int link = 0; link < count; link++) {
                int bits = Math.max(0, field(link, 2)) >> shift;
                counts[(char) bits] += bits >> Short.SIZE == found ? 1 : 0;
            }
            int digit = 0;
            for (; counts[digit] < left; digit++) {
                left -= counts[digit];
            }
            found = found << Short.SIZE | digit;
        }
        return Float.intBitsToFloat(found);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(FIELDS * count);
        for (int link = 0; link < count; link++) {
            out.writeDouble(first(link));
            out.writeDouble(second(link));
            out.writeDouble(gap(link));
        }
    }

    static Links restore(DataInput in) throws IOException {
        Links links = new Links();
        for (int left = in.readInt(); left > 0; left -= FIELDS) {
            links.add((int) in.readDouble(), (int) in.readDouble(), (float) in.readDouble());
        }
        return links;
    }
}
