package dev.carom.kernel.lists;

import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.Ticks;

/** The screen one pair at a time, which serves until the vector one is compiled. */
record ScalarListScreen(boolean spatial, boolean sized) implements ListScreen {
    @Override
    public void run(ListRows rows, int firstRow, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            screen(rows, firstRow + lane, lane);
        }
    }

    private void screen(ListRows rows, int row, int lane) {
        int[] packed = rows.packed;
        float age = (rows.get(ListRows.TICK, row) - rows.reference) * (1f / Ticks.PER_UNIT);
        int own = ListRows.OWN + ListRows.packedPlace(lane);
        int best = DelayKeys.MISS;
        int second = DelayKeys.MISS;
        for (int slot = 0, at = ListRows.packedPlace(lane); slot <= EXIT; slot++, at += ListRows.SLOT) {
            float du = value(packed, at + ListRows.X + 1) - value(packed, own + ListRows.X + 1);
            float dv = value(packed, at + ListRows.Y + 1) - value(packed, own + ListRows.Y + 1);
            float dx = (packed[at + ListRows.X] - packed[own + ListRows.X]) * rows.stepX + du * age;
            float dy = (packed[at + ListRows.Y] - packed[own + ListRows.Y]) * rows.stepY + dv * age;
            float dot = dx * du + dy * dv;
            float speedSquared = du * du + dv * dv;
            float apartSquared = dx * dx + dy * dy;
            if (spatial) {
                float dw = value(packed, at + ListRows.Z + 1) - value(packed, own + ListRows.Z + 1);
                float dz = (packed[at + ListRows.Z] - packed[own + ListRows.Z]) * rows.stepZ + dw * age;
                dot += dz * dw;
                speedSquared += dw * dw;
                apartSquared += dz * dz;
            }
            rows.set(
                    ListRows.TOUCHED,
                    row,
                    rows.get(ListRows.TOUCHED, row) + (packed[at + ListRows.X + 1] & FloatMotions.TOUCHED));
            float contact = sized
                    ? value(packed, at + ListRows.RADIUS) + (value(packed, own + ListRows.RADIUS) + rows.contact)
                    : rows.contact;
            int delay = slot == EXIT
                    ? untilExit(value(rows.table, ListRows.REACH + lane) - rows.margin, dot, speedSquared, apartSquared)
                    : untilContact(rows, row, apartSquared * DelayKeys.SHRINK - contact * contact, dot, speedSquared);
            int key = (delay & ~SLOTS) + (Integer.MIN_VALUE + slot);
            second = Math.min(second, Math.max(best, key));
            best = Math.min(best, key);
            if (slot == EXIT) {
                second = Math.min(second, key);
            }
        }
        int now = rows.get(ListRows.TICK, row);
        rows.set(
                ListRows.PLACE,
                row,
                (best & SLOTS) == EXIT
                        ? NeighbourLists.EXIT
                        : rows.get(ListRows.PLACE, row) + (best & SLOTS) * Integer.BYTES);
        rows.set(ListRows.TICK, row, DelayKeys.tickAfter(now, best & ~SLOTS));
        rows.set(ListRows.RUNNER_UP, row, DelayKeys.tickAfter(now, second & ~SLOTS));
    }

    private static int untilContact(ListRows rows, int row, float gap, float dot, float speedSquared) {
        rows.set(
                ListRows.TOUCHING,
                row,
                rows.get(ListRows.TOUCHING, row)
                        + ((Float.floatToRawIntBits(gap) | (INFINITY - Float.floatToRawIntBits(gap))) >>> 31));
        return Float.floatToRawIntBits(gap / ((float) Math.sqrt(dot * dot - speedSquared * gap) - dot));
    }

    private static int untilExit(float edge, float dot, float speedSquared, float strayedSquared) {
        float room = Float.intBitsToFloat(Math.max(0, Float.floatToRawIntBits(edge * edge - strayedSquared)));
        float delay = ((float) Math.sqrt(dot * dot + speedSquared * room) - dot + TINY) / speedSquared;
        return Math.min(Float.floatToRawIntBits(delay) & Integer.MAX_VALUE, DelayKeys.BEYOND_WINDOW);
    }

    private static float value(int[] packed, int at) {
        return Float.intBitsToFloat(packed[at]);
    }
}
