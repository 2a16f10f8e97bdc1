package dev.carom.run.recorders;

import dev.carom.model.Sample;
import dev.carom.model.Side;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The part of a sample that later ones are compared with. Unlike a sample, it can be saved. */
final class Totals {
    private static final int SIDES = Side.values().length;

    final double time;
    final double temperature;
    final double meanHeight;
    final double virial;
    final long collisions;
    final long guardedCollisions;
    private final double[] wallImpulse = new double[SIDES];
    private final double[] wallHeat = new double[SIDES];

    Totals(double time, Sample sample) {
        this.time = time;
        temperature = sample.temperature();
        meanHeight = sample.meanHeight();
        virial = sample.virial() + sample.wallVirial(0) + sample.wallVirial(1) + sample.wallVirial(2);
        collisions = sample.collisions();
        guardedCollisions = sample.guardedCollisions();
        for (Side side : Side.values()) {
            wallImpulse[slot(side)] = sample.wallImpulse(side);
            wallHeat[slot(side)] = sample.wallHeat(side);
        }
    }

    Totals(DataInput in) throws IOException {
        time = in.readDouble();
        temperature = in.readDouble();
        meanHeight = in.readDouble();
        virial = in.readDouble();
        collisions = in.readLong();
        guardedCollisions = in.readLong();
        for (int side = 0; side < SIDES; side++) {
            wallImpulse[side] = in.readDouble();
            wallHeat[side] = in.readDouble();
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(time);
        out.writeDouble(temperature);
        out.writeDouble(meanHeight);
        out.writeDouble(virial);
        out.writeLong(collisions);
        out.writeLong(guardedCollisions);
        for (int side = 0; side < SIDES; side++) {
            out.writeDouble(wallImpulse[side]);
            out.writeDouble(wallHeat[side]);
        }
    }

    /** The mean force on a wall since an earlier time. */
    double force(Side side, Totals earlier) {
        return (wallImpulse[slot(side)] - earlier.wallImpulse[slot(side)]) / (time - earlier.time);
    }

    /** The energy that a wall has given since an earlier time. */
    double heat(Side side, Totals earlier) {
        return wallHeat[slot(side)] - earlier.wallHeat[slot(side)];
    }

    /** The share of the collisions since an earlier time that the TC model made elastic. */
    double guardedShare(Totals earlier) {
        return (double) (guardedCollisions - earlier.guardedCollisions) / Math.max(1, collisions - earlier.collisions);
    }

    private static int slot(Side side) {
        return 2 * side.axis() + (side.isUpper() ? 1 : 0);
    }
}
