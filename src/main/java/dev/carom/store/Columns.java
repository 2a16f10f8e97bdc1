package dev.carom.store;

/** Where each column starts in a {@link Page}. A column that the system does not need takes no room. */
final class Columns {
    static final int ABSENT = -1;
    static final int DOUBLES = Page.CAPACITY * Double.BYTES;
    private static final int INTS = Page.CAPACITY * Integer.BYTES;

    final Traits traits;
    final int radius;
    final int mass;
    final int species;
    final int pageBytes;

    /** Every page starts with ids and times; then come position and velocity, axis by axis. */
    static final int ID = 0;

    static final int TIME = INTS;
    static final int MOTION = TIME + DOUBLES;

    Columns(Traits traits) {
        this.traits = traits;
        int end = MOTION + 2 * traits.dimensions() * DOUBLES;
        radius = traits.sized() ? end : ABSENT;
        end += traits.sized() ? DOUBLES : 0;
        mass = traits.weighted() ? end : ABSENT;
        end += traits.weighted() ? DOUBLES : 0;
        species = traits.typed() ? end : ABSENT;
        pageBytes = end + (traits.typed() ? INTS : 0);
    }
}
