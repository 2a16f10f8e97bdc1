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
     * When two disks in relative straight flight come to the contact distance, given their separation and relative
     * velocity at a time: NaN if they never do, and no earlier than that time. It counts only if they are {@linkplain
     * #closing closing}; {@link #key} puts the two together.
     */
    public static double ofDisks(double time, double dx, double dy, double du, double dv, double contact) {
        double twist = dx * dv - dy * du;
        return firstTouch(time, closing(dx, dy, du, dv), du * du + dv * dv, twist * twist, contact);
    }

    public static double ofSpheres(
            double time, double dx, double dy, double dz, double du, double dv, double dw, double contact) {
        double twistX = dy * dw - dz * dv;
        double twistY = dz * du - dx * dw;
        double twistZ = dx * dv - dy * du;
        return firstTouch(
                time,
                closing(dx, dy, dz, du, dv, dw),
                du * du + dv * dv + dw * dw,
                twistX * twistX + twistY * twistY + twistZ * twistZ,
                contact);
    }

    /** Above 0 if the pair approaches, and never −0. */
    public static double closing(double dx, double dy, double du, double dv) {
        return 0 - (dx * du + dy * dv);
    }

    public static double closing(double dx, double dy, double dz, double du, double dv, double dw) {
        return 0 - (dx * du + dy * dv + dz * dw);
    }

    /**
     * The discriminant comes from the cross product and not from b² − ac, which would lose twice as many digits over a
     * long flight. There are no branches, since none could be predicted.
     */
    private static double firstTouch(
            double time, double closing, double speedSquared, double twistSquared, double contact) {
        double lead = closing - Math.sqrt(speedSquared * (contact * contact) - twistSquared);
        return time + (lead + Math.abs(lead)) / (speedSquared + speedSquared);
    }

    /** From the raw bits of both, those of the contact time, which order as times do, or higher ones for a miss. */
    public static long key(long touch, long closing) {
        return (touch | ((closing - 1) >> 63)) & Long.MAX_VALUE;
    }

    /** As {@link #key}, for whoever is in no hurry. */
    public static double time(double touch, double closing) {
        return closing > 0 && touch < NEVER ? touch : NEVER;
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
