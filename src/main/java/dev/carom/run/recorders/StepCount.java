package dev.carom.run.recorders;

import dev.carom.model.Sample;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Counts the events at steps since measuring started. */
final class StepCount {
    private long first = -1;
    private long last;

    long take(Sample sample) {
        last = sample.stepEvents();
        first = first < 0 ? last : first;
        return count();
    }

    long count() {
        return first < 0 ? 0 : last - first;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(first);
        out.writeLong(last);
    }

    void restore(DataInput in) throws IOException {
        first = in.readLong();
        last = in.readLong();
    }
}
