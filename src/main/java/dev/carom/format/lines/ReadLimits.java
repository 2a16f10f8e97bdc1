package dev.carom.format.lines;

import dev.carom.store.ParticleTable;

/** The most that a file may hold. Each is far above what real files bring, and bounds what a damaged one can cost. */
public final class ReadLimits {
    public static final int PARTICLES = ParticleTable.MOST_PARTICLES;
    /** Of a table. */
    public static final int FRAMES = 1_000_000;

    public static final int LINE_CHARACTERS = 1_000_000;
    public static final int COLUMNS = 10_000;
    public static final int SPECIES = 4096;
    public static final int NAME_CHARACTERS = 200;
    /** Of brackets in the comment line of an XYZ file. */
    public static final int NESTING = 32;
    /** Lines above the header of a table. */
    public static final int TITLE_LINES = 1000;
    /** Of any number. Squares and products of a few stay finite. */
    public static final double MAGNITUDE = 1e100;

    private ReadLimits() {}
}
