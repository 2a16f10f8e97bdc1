package dev.carom.kernel.cells;

/** The screen one lane at a time. Neither screen fuses a multiplication, whose bits some processors cannot match quickly. */
record ScalarScreen(boolean spatial, boolean sized, boolean sliding, boolean stepped) implements Screen {
    private static final int MISS = -1;

    ScalarScreen(Needs kind) {
        this(kind.spatial(), kind.sized(), kind.sliding(), kind.stepped());
    }

    @Override
    public void run(float[] lanes, Scan scan, int from) {
        int shift = Scan.FIRST_KEY - from;
        int best = scan.horizon + shift;
        int second = best;
        int firstSlot = shift;
        for (long at = 0; at != scan.end; at += Scan.STEP, firstSlot += Lanes.WIDTH) {
            int block = scan.block(at);
            float offsetX = scan.offset(at, 0);
            float offsetY = scan.offset(at, 1);
            float offsetZ = spatial ? scan.offset(at, 2) : 0;
            float ownVx = sliding ? scan.vxIn(at) : scan.vx;
            for (int lane = block; lane < block + Lanes.WIDTH && Lanes.tenant(lanes, lane) != Lanes.VACANT; lane++) {
                int delay = delayBits(lanes, lane, scan, offsetX, offsetY, offsetZ, ownVx);
                if (delay != MISS) {
                    int key = Scan.key(delay, firstSlot + lane - block);
                    second = Math.min(second, Math.max(best, key));
                    best = Math.min(best, key);
                }
            }
        }
        scan.best = best - shift;
        scan.second = second - shift;
    }

    private int delayBits(
            float[] lanes, int lane, Scan scan, float offsetX, float offsetY, float offsetZ, float ownVx) {
        float dx = lanes[lane + Lanes.VX] * scan.age + lanes[lane + Lanes.X] + offsetX;
        float dy = lanes[lane + Lanes.VY] * scan.age + lanes[lane + Lanes.Y] + offsetY;
        float du = lanes[lane + Lanes.VX] - ownVx;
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
        if (stepped) {
            return untilOutOfShell(scan, Lanes.tenant(lanes, lane), contact, dot, speedSquared, apartSquared);
        }
        return untilWithin(contact, Lanes.tenant(lanes, lane), dot, speedSquared, apartSquared);
    }

    private static int untilOutOfShell(
            Scan scan, int tenant, float contact, float dot, float speedSquared, float apartSquared) {
        int shell = 0;
        float exit = contact * scan.shells.outer(0) - 2 * scan.margin;
        while (exit * Math.abs(exit) < apartSquared) {
            exit = contact * scan.shells.outer(++shell) - 2 * scan.margin;
        }
        int inwards =
                untilWithin(contact * scan.shells.inner(shell) + scan.margin, tenant, dot, speedSquared, apartSquared);
        int outwards =
                Float.floatToRawIntBits(((float) Math.sqrt(dot * dot + speedSquared * (exit * exit - apartSquared))
                                - dot)
                        / speedSquared);
        return Integer.compareUnsigned(inwards, outwards) < 0 ? inwards : outwards;
    }

    private static int untilWithin(float contact, int tenant, float dot, float speedSquared, float apartSquared) {
        float overlap = apartSquared * -Scan.SHRINK + contact * contact;
        float discriminant = dot * dot + speedSquared * overlap;
        int later = Float.floatToRawIntBits(overlap) & tenant;
        // Most pairs miss, so one branch for all ways to do so is cheaper than the root and the division.
        if ((later & (Float.floatToRawIntBits(discriminant) | ~Float.floatToRawIntBits(dot))) < 0) {
            return MISS;
        }
        return later < 0 ? Float.floatToRawIntBits(overlap / (dot - (float) Math.sqrt(discriminant))) : 0;
    }
}
