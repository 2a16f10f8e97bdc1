package dev.carom.store;

import java.util.Arrays;
import java.util.List;

/** Where each column starts in a {@link Page}. A column that the system does not need takes no room. */
public final class PageLayout {
    static final int ABSENT = -1;
    static final int DOUBLES = Page.CAPACITY * Double.BYTES;
    private static final int INTS = Page.CAPACITY * Integer.BYTES;

    /** Every page starts with ids and times; then come position and velocity, axis by axis. */
    static final int ID = 0;

    static final int TIME = INTS;
    static final int MOTION = TIME + DOUBLES;

    final int dimensions;
    final int radius;
    final int mass;
    final int species;
    final int pageBytes;

    private final int[] starts = new int[Column.values().length];

    public PageLayout(int dimensions, List<Column> columns) {
        this.dimensions = dimensions;
        Arrays.fill(starts, ABSENT);
        int end = MOTION + 2 * dimensions * DOUBLES;
        for (Column column : columns) {
            starts[column.ordinal()] = end;
            end += Page.CAPACITY * column.bytes();
        }
        pageBytes = end;
        radius = start(Column.RADIUS);
        mass = start(Column.MASS);
        species = start(Column.SPECIES);
    }

    int start(Column column) {
        return starts[column.ordinal()];
    }

    public int pageBytes() {
        return pageBytes;
    }
}
