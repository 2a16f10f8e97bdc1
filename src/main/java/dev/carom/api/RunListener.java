package dev.carom.api;

/** Hears how a run goes, and may stop it. It is called between steps, on the thread that drives the run. */
public interface RunListener {
    /** A note or a warning, as the command would print it. By default it goes to standard error. */
    default void message(String sentence) {
        System.err.println(sentence);
    }

    /**
     * Called before and after each step.
     *
     * @param phase "growing", "equilibrating" or "measuring"
     * @param reached the packing fraction while growing, otherwise the simulated time within the phase
     * @param goal where the phase ends; NaN if that is not known
     */
    default void progress(String phase, double reached, double goal) {}

    /** True stops the run as Ctrl-C stops the command, so that it can be resumed. */
    default boolean shouldStop() {
        return false;
    }
}
