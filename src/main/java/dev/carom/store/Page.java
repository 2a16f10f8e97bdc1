package dev.carom.store;

/**
 * Up to {@value #CAPACITY} particles that lie close together, as a structure of arrays in off-heap memory.
 *
 * <p>A particle's position and velocity are those at its own time, the last at which its velocity changed. One thread
 * fills a page; after that any may read it.
 */
public final class Page {
    public static final int SLOT_BITS = 8;
    public static final int CAPACITY = 1 << SLOT_BITS;

    private final Traits traits;
    private final Columns columns;
    private final OffHeap memory;
    private final long start;
    private final Bounds bounds = new Bounds();
    private int count;
    private int holds;
    private int sharers;
    private double topSpeed;
    private double largestRadius;

    Page(Traits traits, Columns columns, OffHeap memory, long start) {
        this.traits = traits;
        this.columns = columns;
        this.memory = memory;
        this.start = start;
    }

    public int count() {
        return count;
    }

    public boolean isFull() {
        return count == CAPACITY;
    }

    /** Encloses the centres at the system's present time, give or take whole periods of the box. */
    public Bounds bounds() {
        return bounds;
    }

    /** Adds a particle and returns its slot, whose time, position and velocity are still to be set. */
    public int append(int id, double radius, double mass, int species) {
        int slot = count++;
        memory.putInt(intAt(Columns.ID, slot), id);
        if (columns.radius != Columns.ABSENT) {
            memory.putDouble(doubleAt(columns.radius, slot), radius);
        }
        if (columns.mass != Columns.ABSENT) {
            memory.putDouble(doubleAt(columns.mass, slot), mass);
        }
        if (columns.species != Columns.ABSENT) {
            memory.putInt(intAt(columns.species, slot), species);
        }
        return slot;
    }

    public int id(int slot) {
        return memory.getInt(intAt(Columns.ID, slot));
    }

    public double time(int slot) {
        return memory.getDouble(doubleAt(Columns.TIME, slot));
    }

    public void setTime(int slot, double time) {
        memory.putDouble(doubleAt(Columns.TIME, slot), time);
    }

    public double position(int slot, int axis) {
        return memory.getDouble(motionAt(slot, axis));
    }

    public double velocity(int slot, int axis) {
        return memory.getDouble(motionAt(slot, axis) + Columns.DOUBLES);
    }

    public void setMotion(int slot, int axis, double position, double velocity) {
        memory.putDouble(motionAt(slot, axis), position);
        memory.putDouble(motionAt(slot, axis) + Columns.DOUBLES, velocity);
    }

    /** The radius before any growth. */
    public double radius(int slot) {
        return columns.radius == Columns.ABSENT
                ? traits.largestRadius()
                : memory.getDouble(doubleAt(columns.radius, slot));
    }

    public double mass(int slot) {
        return columns.mass == Columns.ABSENT ? traits.meanMass() : memory.getDouble(doubleAt(columns.mass, slot));
    }

    public boolean isFixed(int slot) {
        return columns.mass != Columns.ABSENT && mass(slot) == Double.POSITIVE_INFINITY;
    }

    public int species(int slot) {
        return columns.species == Columns.ABSENT ? 0 : memory.getInt(intAt(columns.species, slot));
    }

    /** Reads every cache line at once, so that the waits for memory overlap. The caller must keep the result. */
    public int touch() {
        int sum = 0;
        for (int at = 0; at < columns.pageBytes; at += OffHeap.CACHE_LINE) {
            sum += memory.getInt(start + at);
        }
        return sum;
    }

    /** Changes the count of tiles that may still need the page, and returns it. For one thread only. */
    public int addHolds(int change) {
        holds += change;
        return holds;
    }

    /** Notes the extremes of a page that has been filled. */
    void summarize() {
        topSpeed = 0;
        largestRadius = radius(0);
        for (int slot = 0; slot < count; slot++) {
            double speed = speed(slot);
            if (speed > topSpeed) {
                topSpeed = speed;
            }
        }
        for (int slot = 1; slot < count && columns.radius != Columns.ABSENT; slot++) {
            if (radius(slot) > largestRadius) {
                largestRadius = radius(slot);
            }
        }
    }

    /** Of the stored velocity, summed over the axes. */
    public double speed(int slot) {
        double inPlane = Math.abs(velocity(slot, 0)) + Math.abs(velocity(slot, 1));
        return columns.dimensions == 3 ? inPlane + Math.abs(velocity(slot, 2)) : inPlane;
    }

    /** The greatest {@link #speed} when the page was filled. */
    public double topSpeed() {
        return topSpeed;
    }

    /** Before any growth, and with the obstacles. */
    public double largestRadius() {
        return largestRadius;
    }

    /** Changes the count of page groups that have the page besides its first, and returns it. For one thread only. */
    int addSharers(int change) {
        sharers += change;
        return sharers;
    }

    /** Reads a page that is on loan as plain ints and holds no particles. */
    int scratch(int index) {
        return memory.getInt(intAt(0, index));
    }

    void setScratch(int index, int value) {
        memory.putInt(intAt(0, index), value);
    }

    void copyFrom(Page other) {
        memory.buffer().putBytes((int) start, other.memory.buffer(), (int) other.start, columns.pageBytes);
        count = other.count;
        bounds.include(other.bounds);
    }

    void clear() {
        count = 0;
        sharers = 0;

        bounds.clear();
    }

    private long motionAt(int slot, int axis) {
        return doubleAt(Columns.MOTION + 2 * axis * Columns.DOUBLES, slot);
    }

    private long doubleAt(int column, int slot) {
        return start + (long) slot * Double.BYTES + column;
    }

    private long intAt(int column, int slot) {
        return start + (long) slot * Integer.BYTES + column;
    }
}
