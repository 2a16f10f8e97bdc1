package dev.carom.dynamics;

import dev.carom.model.Pair;
import dev.carom.model.Physics;
import dev.carom.model.Reaction;
import dev.carom.model.Shape;
import dev.carom.model.Side;
import dev.carom.model.Thermostat;
import dev.carom.model.Wall;

/** How hard the laws of a system can drive its particles. */
public final class Drive {
    private Drive() {}

    /** The most energy that a wall, a shape, shear, a step, the thermostat or a reaction gives one of so many particles along one axis. */
    public static double energy(Physics physics, double mass, double diameter, int count) {
        double energy = physics.thermostat().map(Thermostat::temperature).orElse(0.0);
        for (Side side : Side.values()) {
            energy = Math.max(energy, mass * speedSquared(physics.wall(side).orElse(Wall.elastic()), mass));
            if (physics.wall(side).orElse(null) instanceof Wall.Piston piston) {
                energy = Math.max(energy, piston.force() * diameter / count);
            }
            for (double speed : physics.wallVelocity(side)) {
                energy = Math.max(energy, mass * speed * speed);
            }
        }
        for (Shape shape : physics.shapes()) {
            if ((shape instanceof Shape.Cylinder cylinder ? cylinder.section() : shape)
                    instanceof Shape.Circle circle) {
                energy = Math.max(energy, mass * (circle.spin() * circle.radius()) * (circle.spin() * circle.radius()));
            }
        }
        energy = Math.max(energy, mass * (physics.shearRate() * diameter) * (physics.shearRate() * diameter));
        for (Pair pair : physics.pairs()) {
            for (Pair.Step step : pair.steps()) {
                energy = Math.max(energy, -step.energy());
            }
        }
        for (Reaction reaction : physics.reactions()) {
            energy = Math.max(energy, reaction.heat());
        }
        return energy;
    }

    /** The square of the speed at which a wall sends out a slow particle of the given mass. */
    private static double speedSquared(Wall wall, double mass) {
        if (wall instanceof Wall.Vibrating vibrating) {
            return peakSpeed(vibrating) * peakSpeed(vibrating);
        }
        return wall instanceof Wall.Thermal thermal ? thermal.temperature() / mass : 0;
    }

    public static double peakSpeed(Wall.Vibrating wall) {
        return 2 * wall.amplitude() * wall.frequency() * (wall.waveform() == Wall.Waveform.SINE ? Math.PI : 1);
    }
}
