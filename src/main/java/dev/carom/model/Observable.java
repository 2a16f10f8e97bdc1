package dev.carom.model;

/** A measurement of one's own. It can only read, so it cannot change the trajectory. */
@FunctionalInterface
public interface Observable {
    /**
     * Called on the thread that drives the simulation, which it must not advance or close.
     *
     * @param particles valid until this call returns
     */
    void observe(double time, Particles particles);
}
