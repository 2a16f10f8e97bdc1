package dev.carom.store;

/** Where each column starts in a {@link Page}. A column that the system does not need takes no room. */
public final class Columns {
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

    public Columns(int dimensions, boolean sized, boolean weighted, boolean typed) {
        this.dimensions = dimensions;
        int end = MOTION + 2 * dimensions * DOUBLES;
        radius = sized ? end : ABSENT;
        end += sized ? DOUBLES : 0;
        mass = weighted ? end : ABSENT;
        end += weighted ? DOUBLES : 0;
        species = typed ? end : ABSENT;
        pageBytes = end + (typed ? INTS : 0);
    }

    public static Columns of(Traits traits) {
        return new Columns(traits.dimensions(), traits.sized(), traits.weighted(), traits.typed());
    }

    public int pageBytes() {
        return pageBytes;
    }
}
