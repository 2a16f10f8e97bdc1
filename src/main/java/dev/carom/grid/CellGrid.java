package dev.carom.grid;

/**
 * Finds balls by their centres. A search adds to the given number of results and returns the new number; each ball is
 * listed once, and some may lie beyond the range. A grid knows nothing of periodic images: the caller searches round
 * each.
 */
public interface CellGrid extends AutoCloseable {
    /** Finds every centre within range of the point, each as the second of a pair. */
    int near(double x, double y, double z, double range, Found found, int before);

    /**
     * Pairs one ball with centres within the range that the grid was built for, such that asking with every number
     * below the count of balls gives each pair exactly once.
     */
    int ahead(int number, Found found, int before);

    @Override
    void close();
}
