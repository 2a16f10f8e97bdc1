package dev.carom.model;

/** Holds the system at a temperature, or heats it. Later releases may add kinds. */
public sealed interface Thermostat {
    double temperature();

    /** Gives each particle a new Maxwellian velocity at random times, on average {@code rate} times per unit time. */
    record Andersen(double temperature, double rate) implements Thermostat {
        public Andersen {
            Require.positive("thermostat.temperature", temperature);
            Require.positive("thermostat.rate", rate);
        }
    }

    /** Scales all velocities to the temperature once per interval of simulated time. */
    record Rescale(double temperature, double interval) implements Thermostat {
        public Rescale {
            Require.positive("thermostat.temperature", temperature);
            Require.positive("thermostat.interval", interval);
        }
    }

    /**
     * Random kicks that keep the total momentum, as in a driven granular gas. A particle gets {@code rate} of them per unit
     * time, and from them on average the energy {@code power}. It holds no temperature: that follows from the dissipation.
     */
    record Noise(double power, double rate) implements Thermostat {
        public Noise {
            Require.positive("thermostat.power", power);
            Require.positive("thermostat.rate", rate);
        }

        /** The energy of one kick. */
        @Override
        public double temperature() {
            return power / rate;
        }
    }
}
