package dev.carom.kernel.search;

/**
 * A way to find the pairs that each body can meet. It enters the first, or else the end of its reach, in the {@link
 * Agenda}. Every search gives the same physical events in the same order.
 */
public interface Search extends AutoCloseable {
    /** The most bodies that are predicted at once. Their scratch then stays in the first-level cache. */
    int MOST_AT_ONCE = 64;

    /** When the search must be built anew. It can move earlier at any event. */
    double expiry();

    /** Called between days. Returns false if building anew would now pay. */
    default boolean goesOn(double now) {
        return true;
    }

    /** Predicts for the bodies of a stretch of events that have just happened, each from the time of its event. */
    void predict(EventList events, long from, long to);

    /** Predicts for one body, whose exact first event is then in the {@link FirstEvent}. */
    void predictExactly(int body, double now);

    /** The body has come as far as its last prediction looked, and is about to be predicted. */
    default void extend(int body, double now) {}

    /** The body has been put back as it was at this time, and is about to be predicted. */
    default void restore(int body, double now) {}

    /**
     * Lists the pairs of entries in the log of a day whose bodies can have met, or are the same. It may leave out the two
     * entries of a collision.
     */
    void findClose(CloseEntries close);

    /** The body has been retired. */
    default void remove(int body) {}

    /** Its name in a report. */
    String path();

    @Override
    void close();
}
