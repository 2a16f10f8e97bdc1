package dev.carom.format.frame;

/**
 * What is written with a frame besides its particles.
 *
 * @param step the counter of formats that have one; not negative
 * @param time simulated time, or NaN if unknown
 * @param rounding the {@code ParticleFile.rounding()} of the file that the particles came from; 0 for an exact state
 * @param velocities whether there are velocities to write
 */
public record FrameInfo(long step, double time, double rounding, boolean velocities) {
    /** An exact state of a run. */
    public static FrameInfo at(long step, double time) {
        return new FrameInfo(step, time, 0, true);
    }
}
