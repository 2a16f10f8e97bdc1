package dev.carom.dynamics;

/**
 * The formulas for the time until two things touch.
 *
 * <p>Rounding leaves tiny overlaps. Things that overlap and approach touch at once, those that recede are left alone,
 * and no delay is negative (Bannerman, Strobl, Formella and Pöschel, Comp. Part. Mech. 1, 191, 2014). Swapping the two
 * of a pair negates separation and velocity, and changes no bit of the result.
 */
public final class Contact {
    public static final double NEVER = Double.POSITIVE_INFINITY;

    private Contact() {}

    /**
     * When two disks in relative straight flight touch, given their separation and relative velocity at a time. The
     * result is raw bits, which order as times do; those of a miss are above all others.
     */
    public static long ofDisks(double time, double dx, double dy, double du, double dv, double contact) {
        double twist = dx * dv - dy * du;
        return firstTouch(time, dx * du + dy * dv, du * du + dv * dv, twist * twist, contact);
    }

    /** As {@link #ofDisks}, for spheres. */
    public static long ofSpheres(
            double time, double dx, double dy, double dz, double du, double dv, double dw, double contact) {
        double twistX = dy * dw - dz * dv;
        double twistY = dz * du - dx * dw;
        double twistZ = dx * dv - dy * du;
        return firstTouch(
                time,
                dx * du + dy * dv + dz * dw,
                du * du + dv * dv + dw * dw,
                twistX * twistX + twistY * twistY + twistZ * twistZ,
                contact);
    }

    /**
     * The discriminant comes from the cross product and not from b² − ac, which would lose twice as many digits over a
     * long flight. There are no branches, since none could be predicted.
     */
    private static long firstTouch(double time, double dot, double speedSquared, double twistSquared, double contact) {
        double closing = 0 - dot;
        double lead = closing - Math.sqrt(speedSquared * (contact * contact) - twistSquared);
        double delay = (lead + Math.abs(lead)) / (speedSquared + speedSquared);
        // A miss is NaN already. Closing is +0 for either zero, and one less than its bits is negative unless above 0.
        long receding = (Double.doubleToRawLongBits(closing) - 1) >> 63;
        return (Double.doubleToRawLongBits(time + delay) | receding) & Long.MAX_VALUE;
    }

    /** The time that the bits from {@link #ofDisks} or {@link #ofSpheres} stand for. */
    public static double time(long bits) {
        return Double.longBitsToDouble(Math.min(bits, Double.doubleToRawLongBits(NEVER)));
    }

    /** The delay until a pair touches whose contact distance grows at a constant speed. */
    static double whileGrowing(double distanceSquared, double dot, double speedSquared, double contact, double growth) {
        double a = speedSquared - growth * growth;
        double b = dot - contact * growth;
        double c = Math.max(0, distanceSquared - contact * contact);
        return ofGap(0.5 * c, b, a);
    }

    /** The delay until a gap closes that widens at a rate which changes at a constant acceleration. */
    static double ofGap(double gap, double rate, double acceleration) {
        double open = Math.max(0, gap);
        double discriminant = rate * rate - 2 * acceleration * open;
        if (rate < 0) {
            return discriminant < 0 ? NEVER : 2 * open / (Math.sqrt(discriminant) - rate);
        }
        return acceleration < 0 ? (rate + Math.sqrt(discriminant)) / -acceleration : NEVER;
    }
}
