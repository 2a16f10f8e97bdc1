package dev.carom.tiling;

import dev.carom.dynamics.Space;
import dev.carom.store.Bounds;

/**
 * Odd particles that lie together, and how far they can make themselves felt in a window. Like the halo it is an estimate,
 * which the seams check.
 */
final class HotSpot {
    /**
     * The fluid round a spot.
     *
     * @param density in particles per volume
     * @param roaming how many times the root of its free path times its whole path a light particle strays
     */
    record Medium(int dimensions, double density, double radius, double mass, double roaming) {}

    /** Sedov's constant for a blast, with room for the stiffness of a dense fluid. */
    private static final double BLAST = 2.5;

    private final Medium medium;
    private final Bounds bodies = new Bounds();
    private final double length;
    private double roam;
    /** NaN until it is asked for. */
    private double reach = Double.NaN;
    /** What its particles can give to the fluid in the window. */
    private double energy;
    /** Their speeds, added up, which their collisions are in proportion to. */
    private double speeds;

    /** Of one particle, for a window of that length. */
    HotSpot(Medium medium, double[] centre, double radius, double mass, double speed, double length) {
        this.medium = medium;
        this.length = length;
        for (int axis = 0; axis < medium.dimensions; axis++) {
            bodies.set(axis, centre[axis] - radius, centre[axis] + radius);
        }
        double contact = radius + medium.radius;
        double freePath = 1 / (medium.density * (medium.dimensions == 2 ? 2 * contact : Math.PI * contact * contact));
        double path = speed * length;
        // A heavy particle keeps its direction for many collisions, and a light one its speed.
        double straight = freePath * (1 + mass / medium.mass);
        double rattling = Math.min(path, freePath * medium.mass / mass);
        roam = Math.min(path, straight * Math.log1p(path / straight) + medium.roaming * Math.sqrt(freePath * rattling));
        double slowed = 1 / (1 + path / straight);
        energy = 0.5 * mass * speed * speed * (1 - slowed * slowed);
        speeds = speed;
    }

    /** Takes in another, in the periodic image that is nearest. */
    void absorb(HotSpot other, Space space) {
        for (int axis = 0; axis < medium.dimensions; axis++) {
            double shift = space.shiftTowards(axis, other.bodies.middle(axis), bodies.middle(axis));
            bodies.include(axis, other.bodies.low(axis) + shift);
            bodies.include(axis, other.bodies.high(axis) + shift);
        }
        roam = Math.max(roam, other.roam);
        energy += other.energy;
        speeds += other.speeds;
        reach = Double.NaN;
    }

    Bounds bodies() {
        return bodies;
    }

    /** How far beyond its bodies it acts at once: as far as they stray, and as the blast that they drive advances. */
    double reach() {
        if (Double.isNaN(reach)) {
            double radius = 0.5 * Math.pow(volume(bodies), 1.0 / medium.dimensions);
            double power = 1 + 0.5 * medium.dimensions;
            double driven = BLAST * Math.sqrt(energy / (medium.density * medium.mass)) * length;
            reach = roam + Math.pow(Math.pow(radius, power) + driven, 1 / power) - radius;
        }
        return reach;
    }

    /** The particles within its reach, and as many more of that speed as have the collisions of its own. */
    double work(double commonSpeed) {
        return medium.density * volume(zone(1)) + speeds / commonSpeed;
    }

    Bounds zone(double widening) {
        return bodies.grown(widening * reach());
    }

    private double volume(Bounds box) {
        return box.width(0) * box.width(1) * (medium.dimensions == 3 ? box.width(2) : 1);
    }
}
