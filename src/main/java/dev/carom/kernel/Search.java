package dev.carom.kernel;

/**
 * A way to find each body's next event, which it enters in the {@link Agenda}. Every search gives the same physical
 * events in the same order.
 */
public interface Search extends AutoCloseable {
    /** When the search must {@linkplain #catchUp catch up}, or else be built anew. It can move earlier at any event. */
    double deadline();

    /** Finishes the predictions that it has put off, none of which is due before the deadline. False if there are none. */
    boolean catchUp(double now);

    /** The body's event has gone stale, and its next may be due. */
    void review(int body, double now);

    /** The body has come as far as its last prediction looked. */
    void extend(int body, double now);

    /** The body's velocity has just changed. */
    void renew(int body, double now);

    /** The two are about to collide, and will then be renewed together. */
    void expectCollision(int body, int partner);

    void renew(int body, int partner, double now);

    /** The body is about to be retired. */
    void remove(int body);

    /** Its name in a report. */
    String path();

    /** Whether {@link #prefetch} pays. */
    boolean prefetches();

    /** Draws into cache what the events of these bodies, given by index, will read. */
    void prefetch(int[] indices, int count);

    @Override
    void close();
}
