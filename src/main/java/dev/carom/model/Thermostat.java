package dev.carom.model;

/** Holds the system at a temperature. Later releases may add kinds. */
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
}
