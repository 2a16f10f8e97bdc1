package dev.carom.tiling;

/**
 * How far round a tile's core the particles matter. With a share s of the window still to go, that is contact + spread
 * √s + drift s: late events far out cannot get to the core in time, so particles there retire early.
 *
 * @param rim how deep in the core a body has to be for no other tile to need it
 */
public record Halo(double contact, double spread, double drift, double rim) {
    static final Halo NONE = new Halo(0, 0, 0, 0);

    /** At the window's start. */
    public double width() {
        return contact + spread + drift;
    }

    /** On average over the window. */
    double meanWidth() {
        return contact + spread * 2 / 3 + drift / 2;
    }

    Halo times(double factor) {
        return new Halo(factor * contact, factor * spread, factor * drift, factor * rim);
    }

    /** The share of the window for which a particle at a distance from the core matters. */
    public double shareInUse(double distance) {
        double beyond = distance - contact;
        if (beyond <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double root = 2 * beyond / (spread + Math.sqrt(spread * spread + 4 * drift * beyond));
        return 1 - root * root;
    }
}
