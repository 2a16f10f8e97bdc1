package dev.carom.kernel.cells;

import dev.carom.kernel.search.DelayKeys;

/** The screen one lane at a time. Neither screen fuses a multiplication, whose bits some processors cannot match quickly. */
record ScalarCellScreen(boolean spatial, boolean sized, boolean stepped) implements CellScreen {
    private static final int MISS = -1;
    private static final int NO_BOUND = -2;

    @Override
    public void run(float[] lanes, Tasks tasks, int scans) {
        for (int number = 0; number < scans; number++) {
            screen(lanes, tasks, number);
        }
    }

    private void screen(float[] lanes, Tasks tasks, int number) {
        Scan scan = tasks.scans[number];
        int best = DelayKeys.MISS;
        int second = DelayKeys.MISS;
        int doubtful = 0;
        for (int at = tasks.start(number); at != tasks.start(number + 1); at += Tasks.STEP) {
            int block = tasks.block(at);
            int firstPair = tasks.firstPair(at);
            int way = tasks.way(at);
            float offsetX = tasks.stencils.offset(way, 0) - scan.x;
            float offsetY = tasks.stencils.offset(way, 1) - scan.y;
            float offsetZ = tasks.stencils.offset(way, 2) - scan.z;
            float vx = scan.vx - tasks.stencils.flow(way);
            for (int lane = 0; lane < Lanes.WIDTH && Lanes.tenant(lanes, block + lane) != Lanes.VACANT; lane++) {
                int delay = Lanes.tenant(lanes, block + lane) < 0
                        ? delayBits(
                                lanes, Lanes.inRange(block + lane), tasks.shells, scan, offsetX, offsetY, offsetZ, vx)
                        : NO_BOUND;
                int key = DelayKeys.MISS;
                if (delay >= 0) {
                    key = DelayKeys.of(delay, (Tasks.firstSlot(at) + lane) & DelayKeys.SLOT_MASK);
                    second = Math.min(second, Math.max(best, key));
                    best = Math.min(best, key);
                }
                int clear = delay == NO_BOUND ? 0 : -1;
                tasks.pairs[firstPair + lane + Tasks.KEY] = key;
                tasks.pairs[firstPair + lane + Tasks.CLEAR] = clear;
                doubtful += 1 + clear;
            }
        }
        scan.best = best;
        scan.second = second;
        scan.doubtful = doubtful;
    }

    private int delayBits(
            float[] lanes, int lane, Shells shells, Scan scan, float offsetX, float offsetY, float offsetZ, float vx) {
        float dx = lanes[lane + Lanes.VX] * scan.age + lanes[lane + Lanes.X] + offsetX;
        float dy = lanes[lane + Lanes.VY] * scan.age + lanes[lane + Lanes.Y] + offsetY;
        float du = lanes[lane + Lanes.VX] - vx;
        float dv = lanes[lane + Lanes.VY] - scan.vy;
        float dot = dx * du + dy * dv;
        float speedSquared = du * du + dv * dv;
        float apartSquared = dx * dx + dy * dy;
        if (spatial) {
            float dz = lanes[lane + Lanes.VZ] * scan.age + lanes[lane + Lanes.Z] + offsetZ;
            float dw = lanes[lane + Lanes.VZ] - scan.vz;
            dot += dz * dw;
            speedSquared += dw * dw;
            apartSquared += dz * dz;
        }
        float contact = sized ? lanes[lane + Lanes.radiusColumn(spatial)] + scan.contact : scan.contact;
        return stepped
                ? untilOutOfShell(shells, scan, contact, dot, speedSquared, apartSquared)
                : untilWithin(contact, dot, speedSquared, apartSquared);
    }

    private static int untilOutOfShell(
            Shells shells, Scan scan, float contact, float dot, float speedSquared, float apartSquared) {
        int shell = 0;
        float exit = contact * shells.outer(0) - 2 * scan.margin;
        while (exit * Math.abs(exit) < apartSquared) {
            exit = contact * shells.outer(++shell) - 2 * scan.margin;
        }
        int inwards = untilWithin(contact * shells.inner(shell) + scan.margin, dot, speedSquared, apartSquared);
        if (inwards == NO_BOUND || (inwards >= 0 && dot < 0)) {
            return inwards;
        }
        int outwards =
                Float.floatToRawIntBits(((float) Math.sqrt(dot * dot + speedSquared * (exit * exit - apartSquared))
                                - dot)
                        / speedSquared);
        return Math.max(MISS, outwards);
    }

    private static int untilWithin(float contact, float dot, float speedSquared, float apartSquared) {
        float overlap = apartSquared * -DelayKeys.SHRINK + contact * contact;
        float discriminant = dot * dot + speedSquared * overlap;
        // Most pairs miss, so one branch for all ways to do so is cheaper than the root and the division.
        if ((Float.floatToRawIntBits(overlap) & (Float.floatToRawIntBits(discriminant) | ~Float.floatToRawIntBits(dot)))
                < 0) {
            return MISS;
        }
        return overlap < 0
                ? Math.max(MISS, Float.floatToRawIntBits(overlap / (dot - (float) Math.sqrt(discriminant))))
                : NO_BOUND;
    }
}
