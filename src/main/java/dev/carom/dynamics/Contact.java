package dev.carom.dynamics;

import dev.carom.store.Times;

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

    /** Above 0 if a pair with this separation and relative velocity approaches, and never −0. */
    private static double closing(double dx, double dy, double du, double dv) {
        return 0 - (dx * du + dy * dv);
    }

    private static double closing(double dx, double dy, double dz, double du, double dv, double dw) {
        return 0 - (dx * du + dy * dv + dz * dw);
    }

    /**
     * Not negative if the line of relative flight comes within the contact distance. It is made from the cross product
     * and not as b² − ac, which would lose twice as many digits over a long flight.
     */
    private static double discriminant(double dx, double dy, double du, double dv, double contact) {
        double twist = dx * dv - dy * du;
        return speedSquared(du, dv) * (contact * contact) - twist * twist;
    }

    private static double discriminant(
            double dx, double dy, double dz, double du, double dv, double dw, double contact) {
        double twistX = dy * dw - dz * dv;
        double twistY = dz * du - dx * dw;
        double twistZ = dx * dv - dy * du;
        return speedSquared(du, dv, dw) * (contact * contact) - (twistX * twistX + twistY * twistY + twistZ * twistZ);
    }

    public static double speedSquared(double du, double dv) {
        return du * du + dv * dv;
    }

    public static double speedSquared(double du, double dv, double dw) {
        return du * du + dv * dv + dw * dw;
    }

    /** All ones if a pair misses, and 0 if it touches. There is no branch, since none could be predicted. */
    private static long misses(double closing, double discriminant) {
        return ((Double.doubleToRawLongBits(closing) - 1) | Double.doubleToRawLongBits(discriminant)) >> 63;
    }

    /** When a pair that does not miss touches, given the terms above at a time; no earlier than that time. */
    private static double touch(double time, double closing, double discriminant, double speedSquared) {
        double lead = closing - Math.sqrt(discriminant);
        return time + (lead + Math.abs(lead)) / (speedSquared + speedSquared);
    }

    /** When two disks in relative straight flight touch, or {@link #NEVER}. */
    public static double ofDisks(double time, double dx, double dy, double du, double dv, double contact) {
        return of(time, closing(dx, dy, du, dv), discriminant(dx, dy, du, dv, contact), speedSquared(du, dv));
    }

    public static double ofSpheres(
            double time, double dx, double dy, double dz, double du, double dv, double dw, double contact) {
        double discriminant = discriminant(dx, dy, dz, du, dv, dw, contact);
        return of(time, closing(dx, dy, dz, du, dv, dw), discriminant, speedSquared(du, dv, dw));
    }

    private static double of(double time, double closing, double discriminant, double speedSquared) {
        long touch = Times.bits(touch(time, closing, discriminant, speedSquared));
        // Without its sign, a miss or a NaN is later than never.
        return Times.of(Times.earlier((touch | misses(closing, discriminant)) & Long.MAX_VALUE, Times.bits(NEVER)));
    }

    /** The delay until a pair gets out to a distance. One that is beyond it already and closes in gets back to where it is. */
    static double toExit(double distanceSquared, double dot, double speedSquared, double exit) {
        return ofGap(0.5 * (exit * exit - distanceSquared), -dot, -speedSquared);
    }

    /** The delay until a pair touches whose contact distance grows at a constant speed. */
    static double whileGrowing(double distanceSquared, double dot, double speedSquared, double contact, double growth) {
        double a = speedSquared - growth * growth;
        double b = dot - contact * growth;
        double c = Math.max(0, distanceSquared - contact * contact);
        return ofGap(0.5 * c, b, a);
    }

    /** The delay until a gap closes that widens at a rate which changes at a constant acceleration. */
    public static double ofGap(double gap, double rate, double acceleration) {
        double open = Math.max(0, gap);
        double discriminant = rate * rate - 2 * acceleration * open;
        if (rate < 0) {
            return discriminant < 0 ? NEVER : 2 * open / (Math.sqrt(discriminant) - rate);
        }
        return acceleration < 0 ? (rate + Math.sqrt(discriminant)) / -acceleration : NEVER;
    }
}
