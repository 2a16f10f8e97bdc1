package dev.carom.dynamics.walls;

import dev.carom.dynamics.Contact;

/**
 * One kind of wall, seen along its normal: distances and velocities count into the box from the wall's place. A new
 * kind of wall is one implementation and one line in {@link Walls}.
 */
interface Face {
    /** How far into the box the wall can come. */
    default double stroke() {
        return 0;
    }

    /** How far into the box the wall is at a time. */
    default double displacement(double time) {
        return 0;
    }

    /**
     * When a body touches the wall whose surface, at a time, has the given clearance, velocity and acceleration. May
     * return {@link Contact#NEVER} for any time after the limit.
     */
    default double contactTime(double time, double clearance, double velocity, double acceleration, double limit) {
        return time + Contact.ofGap(clearance, velocity, acceleration);
    }

    /**
     * The normal velocity after a body arrives with the given one. A wall may also set the other components.
     *
     * @param guarded whether the TC model makes this collision elastic
     */
    double rebound(int body, double time, double velocity, boolean guarded);
}
