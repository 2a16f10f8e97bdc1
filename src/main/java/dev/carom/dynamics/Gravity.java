package dev.carom.dynamics;

import dev.carom.model.Physics;

/** The acceleration of all moving particles, as its parts towards −x, −y and −z. */
public record Gravity(double downX, double downY, double downZ, double strength) {
    public static final Gravity NONE = downwards(0);

    public static Gravity downwards(double strength) {
        return new Gravity(0, strength, 0, strength);
    }

    public static Gravity of(Physics physics) {
        return new Gravity(0 - physics.gravity(0), 0 - physics.gravity(1), 0 - physics.gravity(2), physics.gravity());
    }

    public double down(int axis) {
        return axis == 0 ? downX : axis == 1 ? downY : downZ;
    }
}
