package dev.carom.kernel.region;

/**
 * How far a particle has sunk into another, or into a wall.
 *
 * @param depth as a share of the pair's mean diameter
 * @param other the other particle's id, or {@link #WALL}
 */
public record Overlap(double depth, int id, int other) {
    public static final int WALL = -1;
    public static final Overlap NONE = new Overlap(0, 0, 0);

    /** Named alike whichever of the two it was found from. */
    public static Overlap ofPair(double depth, int id, int other) {
        return new Overlap(depth, Math.min(id, other), Math.max(id, other));
    }

    public Overlap deeperOf(Overlap rival) {
        return rival.depth > depth ? rival : this;
    }
}
