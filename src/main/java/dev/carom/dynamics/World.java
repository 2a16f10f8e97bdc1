package dev.carom.dynamics;

import dev.carom.model.Physics;
import dev.carom.model.Reaction;
import dev.carom.model.Side;
import dev.carom.model.Thermostat;
import dev.carom.model.Wall;
import dev.carom.store.Traits;

/** All that stays the same through a run. */
public record World(Physics physics, Space space, Traits traits) {
    public int dimensions() {
        return space.dimensions();
    }

    public long degreesOfFreedom() {
        return physics.degreesOfFreedom(traits.moving(), traits.anyFixed());
    }

    /** The packing fraction when the moving particles have grown by a factor. */
    public double packingFraction(double scale) {
        double grown = scale * scale * (dimensions() == 3 ? scale : 1);
        return (traits.movingVolume() * grown + traits.fixedVolume()) / space.volume();
    }

    public double largestRadius(double scale) {
        return Math.max(traits.largestRadius(), traits.largestMovingRadius() * scale);
    }

    /** The time in which a typical particle with that energy along each axis flies its diameter. */
    public double crossingTime(double energy, double scale) {
        return 2 * traits.meanRadius() * scale / Math.sqrt(energy / traits.meanMass());
    }

    /** The most energy that a wall, the thermostat or a reaction gives a particle of that mass along one axis. */
    public static double drive(Physics physics, double mass) {
        double energy = physics.thermostat().map(Thermostat::temperature).orElse(0.0);
        for (Side side : Side.values()) {
            energy = Math.max(
                    energy, mass * Walls.driveSquared(physics.wall(side).orElse(Wall.elastic()), mass));
        }
        for (Reaction reaction : physics.reactions()) {
            energy = Math.max(energy, reaction.heat());
        }
        return energy;
    }
}
