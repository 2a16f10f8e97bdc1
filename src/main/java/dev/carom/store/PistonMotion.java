package dev.carom.store;

import dev.carom.model.Wall;

/**
 * The stored state of a piston, which like a particle's holds at the time of its last collision.
 *
 * @param travel how far into the box it is from its place at the start
 * @param speed into the box
 */
public record PistonMotion(double time, double travel, double speed) {
    public static final PistonMotion AT_REST = new PistonMotion(0, 0, 0);

    public PistonMotion at(double later, Wall.Piston piston) {
        double gain = piston.force() / piston.mass() * (later - time);
        return new PistonMotion(later, travel + (speed + 0.5 * gain) * (later - time), speed + gain);
    }
}
