package dev.carom.model;

/** What a wall does to a particle whose surface touches it. Later releases may add kinds. */
public sealed interface Wall {
    /** The wall of a side for which nothing else is asked. */
    static Wall elastic() {
        return new Reflecting(1);
    }

    /** Reverses the normal velocity and scales it by the restitution. */
    record Reflecting(double restitution) implements Wall {
        public Reflecting {
            Require.between("restitution", restitution, 0, 1);
        }
    }

    /** Sends the particle back with a new velocity, drawn from the flux of a gas at the temperature. */
    record Thermal(double temperature) implements Wall {
        public Thermal {
            Require.positive("temperature", temperature);
        }
    }

    /** Moves along its normal, up to the amplitude either side of its place, at a frequency in cycles per unit time. */
    record Vibrating(double amplitude, double frequency, Waveform waveform, double restitution) implements Wall {
        public Vibrating {
            Require.positive("amplitude", amplitude);
            Require.positive("frequency", frequency);
            Require.between("restitution", restitution, 0, 1);
        }
    }

    /**
     * Is free to move along its normal. It starts at rest at the box's face, and gravity does not act on it.
     *
     * @param force the load, which presses it into the box
     */
    record Piston(double mass, double force, double restitution) implements Wall {
        public Piston {
            Require.positive("mass", mass);
            Require.nonNegative("force", force);
            Require.between("restitution", restitution, 0, 1);
        }
    }

    /** How a vibrating wall moves. Both start at the wall's place, moving into the box. */
    enum Waveform {
        SINE,
        /** Moves inwards at a constant speed, then jumps back. */
        SAWTOOTH
    }
}
