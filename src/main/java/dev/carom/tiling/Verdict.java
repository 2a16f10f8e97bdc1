package dev.carom.tiling;

/** What came of a tile's run, or of a whole pass. */
public enum Verdict {
    RAN,
    /** A halo was too narrow: a seam disagrees, or cannot be checked. */
    TOO_NARROW,
    /** There were far more events than planned. */
    TOO_LONG,
    /** A region, or the pages of a lean pass, would not fit in memory. */
    TOO_LARGE,
    /** Time has ceased to advance. */
    STALLED
}
