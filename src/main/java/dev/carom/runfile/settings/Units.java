package dev.carom.runfile.settings;

import dev.carom.dynamics.Drive;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import dev.carom.store.Traits;

/**
 * The size, mass and temperature of a system's typical particle, on which defaults rest. A default is scaled by a power of
 * ten, and not at all in a system whose units are near 1, so that those runs keep their digests.
 */
public record Units(double diameter, double mass, double temperature) {
    public static final Units PLAIN = new Units(1, 1, 1);

    /** Of particles that are yet to be generated. */
    public static Units of(Physics physics) {
        double diameter = 0;
        double mass = 0;
        for (Species kind : physics.species()) {
            diameter += kind.fraction() * kind.diameter();
            mass += kind.fraction() * kind.mass();
        }
        return new Units(diameter, mass, physics.temperature());
    }

    /** The temperature is 0 if they are at rest. */
    public static Units of(Particles particles) {
        Traits traits = Traits.of(particles);
        double twiceEnergy = 0;
        for (int id = 0; id < particles.count(); id++) {
            for (int axis = 0; axis < particles.dimensions() && !particles.isFixed(id); axis++) {
                twiceEnergy += particles.mass(id)
                        * particles.peculiarVelocity(id, axis)
                        * particles.peculiarVelocity(id, axis);
            }
        }
        return traits.moving() == 0
                ? PLAIN
                : new Units(
                        2 * traits.meanRadius(),
                        traits.meanMass(),
                        twiceEnergy / traits.moving() / particles.dimensions());
    }

    public Units at(double other) {
        return new Units(diameter, mass, other);
    }

    /** At the temperature that gravity, walls, the thermostat or reactions may soon bring about. */
    public Units drivenBy(Physics physics) {
        return at(Math.max(
                temperature,
                Math.max(mass * physics.gravity() * diameter, Drive.energy(physics, mass, diameter, physics.count()))));
    }

    /** In which a particle flies its diameter; 1 if nothing moves. */
    public double crossingTime() {
        return temperature > 0 ? diameter * Math.sqrt(mass / temperature) : 1;
    }

    /** What a default that is a time is multiplied by. */
    public double time() {
        return scale(crossingTime());
    }

    /** The same for growth, which finds false jams if it is a mere ten times too fast. */
    public double timeOfGrowth() {
        return Math.max(time(), crossingTime() > 1 ? powerOfTen(crossingTime()) : 0);
    }

    /** 1 for a value from 0.05 up to 50, and otherwise a power of ten near it. */
    public static double scale(double value) {
        return value >= 0.05 && value < 50 ? 1 : powerOfTen(value);
    }

    /** The one from a fifth of the value to twice it. It is parsed, so that it is the same on every JDK. */
    private static double powerOfTen(double value) {
        return Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(2 * value)));
    }
}
