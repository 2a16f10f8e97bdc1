package dev.carom.model;

/** How generated particles are first placed. */
public enum Lattice {
    /** Whichever arrangement holds the particles with the most room. */
    AUTO,
    /** Triangular in two dimensions, face-centred cubic in three. */
    CLOSE_PACKED,
    /** Square or simple cubic. */
    SQUARE,
    /** Disordered. */
    RANDOM
}
