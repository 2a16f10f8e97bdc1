package dev.carom.dynamics;

/** A thermostat that acts on one body at a time. */
public interface Kicks {
    /** The next, from the body's stored state alone. */
    double kickTime(int body);

    void kick(int body, double time);
}
