package dev.carom.store;

/** Choices by the sign of a number, for places in the event loop where a branch could not be predicted. */
public final class Branchless {
    private Branchless() {}

    public static int oneIfNegative(long test) {
        return (int) (test >>> 63);
    }

    public static int ifNegative(long test, int then, int otherwise) {
        return otherwise + ((then - otherwise) & (int) (test >> 63));
    }

    public static int atLeastZero(int value) {
        return value & ~(value >> 31);
    }
}
