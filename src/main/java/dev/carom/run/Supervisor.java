package dev.carom.run;

import java.util.Optional;

/** Whoever started a run: is told how it goes, and may stop it. Called between steps, on the run's thread. */
public interface Supervisor {
    enum Phase {
        GROWING,
        EQUILIBRATING,
        MEASURING
    }

    /**
     * Called before and after each step.
     *
     * @param reached the packing fraction while growing, otherwise the simulated time within the phase
     * @param goal where the phase ends; NaN if that is not known
     * @param collisions a running total
     */
    void progress(Phase phase, double reached, double goal, long collisions);

    /** Says what is going on, which a quiet user need not hear. */
    void announce(String sentence);

    /** Says what was assumed or mended. */
    void note(String sentence);

    void warn(String sentence);

    /** The run has reached its end. Its report has yet to be written. */
    void finished(Run.Outcome outcome);

    /** Why the run should stop now, if it should, such as "SIGTERM". */
    Optional<String> stopRequest();

    /** Wall-clock time since the process started. */
    double elapsedSeconds();
}
