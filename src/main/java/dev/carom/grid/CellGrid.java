package dev.carom.grid;

/**
 * Finds balls by their centres. A search adds to the given number of results and returns the new number, and lists each
 * ball once. A grid knows nothing of periodic images: the caller searches round each.
 */
public abstract class CellGrid implements AutoCloseable {
    final Balls balls;

    CellGrid(Balls balls) {
        this.balls = balls;
    }

    /** Finds every centre within range of the point, and perhaps some beyond, each as the second of a pair. */
    public abstract int near(double x, double y, double z, double range, Found found, int before);

    /**
     * Pairs some balls with those that they overlap, if no two overlap beyond the range that the grid was built for.
     * Asking with every number below the count of balls gives each pair exactly once. Starts the results afresh, and may
     * add pairs that miss by 2% of the range.
     */
    public final int overlaps(int from, int to, Found found) {
        int candidates = 0;
        for (int number = from; number < to; number++) {
            candidates = ahead(number, found, candidates);
        }
        return siftsClosely() ? candidates : balls.keepOverlapping(found.pairs(), candidates);
    }

    /** Whether so few candidates miss that testing them would cost more than listing them. */
    boolean siftsClosely() {
        return false;
    }

    /** Adds the candidates for {@link #overlaps} that fall to one number. */
    abstract int ahead(int number, Found found, int before);

    /** Of the balls {@link #near} a point, finds those that a ball there comes to overlap as it grows. */
    public final int shell(
            double x, double y, double z, double range, double from, double to, Found found, int before) {
        int candidates = near(x, y, z, range, found, before);
        return balls.keepInShell(x, y, z, from, to, found.pairs(), before, candidates);
    }

    /** Of the balls {@link #near} a point, finds those that a ball there overlaps. */
    public final int overlapping(double x, double y, double z, double range, double extent, Found found, int before) {
        int candidates = near(x, y, z, range, found, before);
        return balls.keepOverlapping(x, y, z, extent, found.pairs(), before, candidates);
    }

    @Override
    public abstract void close();
}
