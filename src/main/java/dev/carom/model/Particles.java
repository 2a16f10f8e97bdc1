package dev.carom.model;

import java.util.List;

/**
 * A read-only view of particles in a box at one instant. Ids run from 0 to {@code count() - 1}, axes from 0 for x to 2
 * for z; in two dimensions every z value is 0. An id or axis out of range throws {@link IndexOutOfBoundsException}.
 * Several threads may read at once.
 */
public interface Particles {
    int count();

    int dimensions();

    /** The box runs from 0 to this; along an endless axis it is only the starting region. */
    double size(int axis);

    Boundary boundary(int axis);

    /** Along a periodic axis, at least 0 and below the box's size. */
    double position(int id, int axis);

    double velocity(int id, int axis);

    /** How often the particle has left through the upper periodic face, less how often through the lower. */
    default int image(int id, int axis) {
        return 0;
    }

    /** How far along x the periodic image above the box is shifted, as under shear: at least 0 and below the box's size. */
    default double shearOffset() {
        return 0;
    }

    /** That of a Lees-Edwards flow, which the velocities include. */
    default double shearRate() {
        return 0;
    }

    /** The velocity less any such flow. */
    default double peculiarVelocity(int id, int axis) {
        return velocity(id, axis)
                - (axis == 0 && shearRate() != 0 ? shearRate() * (position(id, 1) - 0.5 * size(1)) : 0);
    }

    /** The position with all the crossings of periodic faces undone. In a sheared simulation it leaves out what the flow carried. */
    default double unwrapped(int id, int axis) {
        return position(id, axis) + image(id, axis) * size(axis);
    }

    /** Whether they have angular velocities. */
    default boolean hasSpin() {
        return false;
    }

    /** A disk turns only about z, positive anticlockwise. */
    default double angularVelocity(int id, int axis) {
        return 0;
    }

    double radius(int id);

    /** Infinite for a fixed obstacle. */
    double mass(int id);

    /** An index into {@link #speciesNames()}. */
    int species(int id);

    List<String> speciesNames();

    default boolean isFixed(int id) {
        return mass(id) == Double.POSITIVE_INFINITY;
    }

    /** The area or volume of the box, less what a simulation's shapes take. */
    default double volume() {
        return size(0) * size(1) * (dimensions() == 3 ? size(2) : 1);
    }

    /** The share of the box that the particles fill, obstacles included. */
    default double packingFraction() {
        double filled = 0;
        for (int id = 0; id < count(); id++) {
            double radius = radius(id);
            filled += dimensions() == 3 ? 4.0 / 3 * radius * radius * radius : radius * radius;
        }
        return Math.PI * filled / volume();
    }
}
