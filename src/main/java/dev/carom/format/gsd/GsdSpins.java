package dev.carom.format.gsd;

import dev.carom.format.frame.Draft;
import dev.carom.format.lines.ReadLimits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads angular velocities from the quaternions in which the HOOMD schema keeps angular momenta. */
final class GsdSpins {
    /** An exact value within this share of the stored one was not edited. */
    private static final double ROUNDING = 1e-6;

    private GsdSpins() {}

    static void read(
            Draft draft,
            GsdNumbers momenta,
            GsdNumbers inertias,
            @Nullable GsdNumbers orientations,
            @Nullable GsdNumbers exact)
            throws IOException {
        for (int id = 0; id < draft.table.count(); id++) {
            double[] turn = orientations == null ? new double[] {1, 0, 0, 0} : quaternion(orientations);
            double[] back = {turn[0], -turn[1], -turn[2], -turn[3]};
            double[] own = times(back, quaternion(momenta));
            own[0] = 0;
            for (int axis = 1; axis <= 3; axis++) {
                double inertia = inertias.next();
                own[axis] = inertia > 0 ? 0.5 * own[axis] / inertia : 0;
            }
            double[] spin = times(times(turn, own), back);
            for (int axis = 0; axis < 3; axis++) {
                double stored = spin[axis + 1];
                double precise = exact == null ? stored : exact.next();
                // A float may have underflowed.
                double value = Math.abs(precise - stored) <= ROUNDING * Math.abs(precise) + Float.MIN_NORMAL
                        ? precise
                        : stored;
                if (!(Math.abs(value) <= ReadLimits.MAGNITUDE)) {
                    throw draft.error(id, "its angular momentum gives no finite angular velocity");
                }
                draft.table.setAngularVelocity(id, axis, value);
            }
        }
    }

    private static double[] quaternion(GsdNumbers numbers) throws IOException {
        return new double[] {numbers.next(), numbers.next(), numbers.next(), numbers.next()};
    }

    private static double[] times(double[] p, double[] q) {
        return new double[] {
            p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3],
            p[0] * q[1] + p[1] * q[0] + p[2] * q[3] - p[3] * q[2],
            p[0] * q[2] - p[1] * q[3] + p[2] * q[0] + p[3] * q[1],
            p[0] * q[3] + p[1] * q[2] - p[2] * q[1] + p[3] * q[0]
        };
    }
}
