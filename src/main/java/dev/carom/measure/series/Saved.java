package dev.carom.measure.series;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Arrays in saved state: a length, then the values. */
public final class Saved {
    private Saved() {}

    public static void write(DataOutput out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    public static double[] doubles(DataInput in) throws IOException {
        double[] values = new double[in.readInt()];
        for (int at = 0; at < values.length; at++) {
            values[at] = in.readDouble();
        }
        return values;
    }
}
