package dev.carom.kernel;

import dev.carom.dynamics.World;
import dev.carom.store.Bodies;

/** The bodies that a kernel works on, and what whoever loaded them found out about them. */
public final class Region implements AutoCloseable {
    private final World world;
    private final Bodies bodies;
    private final Frame frame;
    private final Trails trails;
    private double density;
    private double speed;
    private boolean seamed;

    Region(World world) {
        this.world = world;
        bodies = new Bodies(world.traits());
        frame = new Frame(world.space());
        trails = new Trails(bodies, world.dimensions());
    }

    public Bodies bodies() {
        return bodies;
    }

    public Frame frame() {
        return frame;
    }

    public Trails trails() {
        return trails;
    }

    /**
     * Tells the kernel what to expect.
     *
     * @param density the number density where the typical body is
     * @param speed the root mean square speed
     * @param seamed whether the region is one tile of several, so that trails must be kept
     */
    public void describe(double density, double speed, boolean seamed) {
        this.density = density;
        this.speed = speed;
        this.seamed = seamed;
    }

    public double density() {
        return density;
    }

    public double speed() {
        return speed;
    }

    public boolean isSeamed() {
        return seamed;
    }

    private static final double K2 = Double.parseDouble(System.getProperty("k2", "6"));
    private static final double K3 = Double.parseDouble(System.getProperty("k3", "13"));

    /** The reach that gives short lists which still last; no more than the window is likely to use. */
    double bestReach(Window window) {
        double diameter = 2 * world.traits().meanRadius() * window.epoch().scale();
        double listed = world.dimensions() == 2
                ? Math.sqrt(K2 / (Math.PI * density))
                : Math.cbrt(K3 / (4.0 / 3 * Math.PI * density));
        double length = window.length();
        double flown = (2.5 * speed + window.epoch().gravity() * length) * length;
        return Math.max(0.02 * diameter, Math.min(flown, Math.max(0.1 * diameter, 0.5 * (listed - diameter))));
    }

    @Override
    public void close() {
        bodies.close();
        frame.close();
    }
}
