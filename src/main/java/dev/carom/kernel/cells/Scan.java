package dev.carom.kernel.cells;

/** One prediction: a body's motion as floats, in the units of the {@link FloatFrame}, and under gravity in a frame that falls. */
final class Scan {
    int body;

    /** The entry of the partner that it has just collided with, or else negative. */
    int met;

    double now;

    /** From the centre of the body's cell. */
    float x;

    float y;
    float z;
    float vx;
    float vy;
    float vz;
    float radius;

    /** The time since the reference time. */
    float age;

    /** The enlarged contact distance, without the other's radius at the start of the epoch if sizes differ. */
    float contact;

    /** By how much it is enlarged. */
    float margin;

    /** Whether the floats are as close to the exact motion as {@link #contact} allows for. */
    boolean bounded;

    int cell;
    int lane;

    /** Whether a stencil serves the body, as far as its size and cell tell. */
    boolean regular;

    /** Those of the cell that the path comes near, as {@link Stencils} has them. */
    int sides;

    /** The key of the delay for which the body stays in its cell and can meet none but those in the stencil. */
    int horizon;

    /** What stands for the body in its lane. */
    int tenant;

    /** What the screen has found: the least two keys, and how many lanes have no bound. */
    int best;

    int second;
    int doubtful;
}
