package dev.carom.kernel.lists;

import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.Ticks;
import dev.carom.store.IntArrays;

/** The screen one pair at a time, which serves where there are no vectors and until they are compiled. */
record ScalarListScreen(boolean spatial, boolean sized) implements ListScreen {

    @Override
    public void run(ListRows rows, int firstRow, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            screen(rows, firstRow + lane, lane);
        }
    }

    private void screen(ListRows rows, int row, int lane) {
        int[] packed = rows.packed;
        long own = (long) ListRows.OWN + ListRows.packedPlace(lane);
        long radius = ListRows.radius(spatial);
        int now = rows.get(ListRows.TICK, row);
        float age = (now - rows.reference) * (1f / Ticks.PER_UNIT);
        float ownPart = sized ? value(packed, own + radius) + rows.contact : rows.contact;
        int best = (untilExit(rows, row, lane, age) & ~SLOTS) + (Integer.MIN_VALUE + EXIT);
        int second = best;
        int touched = 0;
        int unbounded = 0;
        // Vacant slots are left out, unless they are needed to show that the body itself is too fast for floats.
        int slots = Math.min(
                NeighbourLists.rowLength(spatial),
                Float.isNaN(value(packed, own + ListRows.X + 1)) ? SLOTS : rows.get(ListRows.LEFT, row));
        int x = IntArrays.get(packed, own + ListRows.X);
        int y = IntArrays.get(packed, own + ListRows.Y);
        float vx = value(packed, own + ListRows.X + 1);
        float vy = value(packed, own + ListRows.Y + 1);
        float stepX = rows.step(ListRows.X);
        float stepY = rows.step(ListRows.Y);
        long at = own + ListRows.NEIGHBOURS;
        for (int slot = 0; slot < slots; slot++, at += ListRows.SLOT) {
            float du = value(packed, at + ListRows.X + 1) - vx;
            float dv = value(packed, at + ListRows.Y + 1) - vy;
            float dx = (IntArrays.get(packed, at + ListRows.X) - x) * stepX + du * age;
            float dy = (IntArrays.get(packed, at + ListRows.Y) - y) * stepY + dv * age;
            float dot = dx * du + dy * dv;
            float speedSquared = du * du + dv * dv;
            float apartSquared = dx * dx + dy * dy;
            if (spatial) {
                float dw = closing(packed, own, at, ListRows.Z);
                float dz = apart(packed, own, at, ListRows.Z) * rows.step(ListRows.Z) + dw * age;
                dot += dz * dw;
                speedSquared += dw * dw;
                apartSquared += dz * dz;
            }
            float contact = sized ? value(packed, at + radius) + ownPart : ownPart;
            float near = contact + rows.near;
            float gap = apartSquared * DelayKeys.SHRINK - contact * contact;
            float discriminant = dot * dot - speedSquared * gap;
            int noBound = (bits(gap) | (INFINITY - bits(gap))) >>> 31;
            touched += IntArrays.get(packed, at + ListRows.X + 1) & (bits(apartSquared - near * near) >>> 31 | noBound);
            unbounded += noBound;
            // Most pairs miss, so one branch for all ways to do so is cheaper than the root and the division.
            if ((bits(dot) & ~bits(discriminant)) < 0) {
                int key = (bits(gap / ((float) Math.sqrt(discriminant) - dot)) & ~SLOTS) + (Integer.MIN_VALUE + slot);
                second = Math.min(second, Math.max(best, key));
                best = Math.min(best, key);
            }
        }
        rows.set(ListRows.TOUCHED, row, rows.get(ListRows.TOUCHED, row) + touched);
        rows.set(ListRows.UNBOUNDED, row, rows.get(ListRows.UNBOUNDED, row) + unbounded);
        rows.set(
                ListRows.PLACE,
                row,
                (best & SLOTS) == EXIT
                        ? NeighbourLists.EXIT
                        : rows.get(ListRows.PLACE, row) + (best & SLOTS) * Integer.BYTES);
        rows.set(ListRows.TICK, row, DelayKeys.tickAfter(now, best & ~SLOTS));
        rows.set(ListRows.RUNNER_UP, row, DelayKeys.tickAfter(now, second & ~SLOTS));
    }

    private int untilExit(ListRows rows, int row, int lane, float age) {
        long own = (long) ListRows.OWN + ListRows.packedPlace(lane);
        float dot = 0;
        float speedSquared = 0;
        float strayedSquared = 0;
        for (int axis = ListRows.X; axis <= (spatial ? ListRows.Z : ListRows.Y); axis += ListRows.AXIS) {

            float du = closing(rows.packed, own, own + ListRows.BALL, axis);
            float dx = apart(rows.packed, own, own + ListRows.BALL, axis) * rows.step(axis) + du * age;
            dot += dx * du;
            speedSquared += du * du;
            strayedSquared += dx * dx;
        }
        float edge = value(rows.table, (long) ListRows.REACH + row) - rows.margin;
        float room = Float.intBitsToFloat(Math.max(0, bits(edge * edge - strayedSquared)));
        float delay = ((float) Math.sqrt(dot * dot + speedSquared * room) - dot + TINY) / speedSquared;
        return Math.min(bits(delay) & Integer.MAX_VALUE, DelayKeys.BEYOND_WINDOW);
    }

    private static int apart(int[] packed, long own, long other, int axis) {
        return IntArrays.get(packed, other + axis) - IntArrays.get(packed, own + axis);
    }

    private static float closing(int[] packed, long own, long other, int axis) {
        return value(packed, other + axis + 1) - value(packed, own + axis + 1);
    }

    private static int bits(float value) {
        return Float.floatToRawIntBits(value);
    }

    private static float value(int[] words, long at) {
        return Float.intBitsToFloat(IntArrays.get(words, at));
    }
}
