package dev.carom.kernel;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bodies that a kernel works on, and what whoever loaded them found out about them. */
public final class Region implements AutoCloseable {
    /** Says for how long a body in a halo matters. */
    @FunctionalInterface
    public interface Relevance {
        /** How far into the window, for a body of that radius at that place. */
        double until(double x, double y, double z, double radius);
    }

    /** Lists are meant to start this long, if the particles were spread at random. Measured optima, all flat. */
    private static final double LISTED_DISKS = 8;

    private static final double LISTED_IN_THIN_GAS = 6;
    private static final double LISTED_SPHERES = 15.5;
    /** In a gas, a body of typical speed is anchored this share of its reach ahead. */
    private static final double LEAD = 0.75;
    /** The free path, in diameters, from which on that pays for losing the exclusive grid. */
    private static final double GAS = 0.7;

    private final World world;
    private final Bodies bodies;
    private final Frame frame;
    private final Trails trails;
    private final Cues cues;
    private @Nullable Script script;
    private double density;
    private double speed;
    private double diameter;
    private @Nullable Relevance relevance;

    Region(World world) {
        this.world = world;
        bodies = new Bodies(world.traits());
        cues = new Cues(world, bodies);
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

    public Cues cues() {
        return cues;
    }

    /** Where to note collisions between interior bodies and others. It may be null if none is marked so. */
    public void recordTo(@Nullable Script value) {
        script = value;
    }

    Script script() {
        return Objects.requireNonNull(script);
    }

    /**
     * Tells the kernel what to expect.
     *
     * @param density the number density where the typical body is
     * @param speed the root mean square speed
     * @param relevance null unless the region is one tile of several, with a halo and trails to keep
     */
    public void describe(double density, double speed, @Nullable Relevance relevance) {
        this.density = density;
        this.speed = speed;
        this.relevance = relevance;
    }

    public double density() {
        return density;
    }

    public double speed() {
        return speed;
    }

    boolean isSeamed() {
        return relevance != null;
    }

    /** Judges again a body whose deadline has passed, since it may have come closer. */
    void renewDeadline(int body, Flight flight, double now) {
        double x = flight.position(body, 0, now);
        double y = flight.position(body, 1, now);
        double z = world.dimensions() == 3 ? flight.position(body, 2, now) : 0;
        bodies.setDeadline(body, Objects.requireNonNull(relevance).until(x, y, z, bodies.radius(body)));
    }

    /** The reach that gives short lists which still last; no more than the window is likely to use. */
    double bestReach(Window window) {
        diameter = 2 * world.traits().meanRadius() * window.epoch().scale();
        double listed = world.dimensions() == 2
                ? Math.sqrt(listedDisks() / (Math.PI * density))
                : Math.cbrt(LISTED_SPHERES / (4.0 / 3 * Math.PI * density));
        double length = window.length();
        double flown = (2.5 * speed + window.epoch().gravity() * length) * length;
        return Math.max(0.02 * diameter, Math.min(flown, Math.max(0.1 * diameter, 0.5 * (listed - diameter))));
    }

    /** How far ahead in time to anchor the bodies: not at all unless they fly straight for a good part of a reach. */
    double bestLead(double reach, double timeLeft) {
        return isGas() && speed > 0 ? Math.min(0.5 * timeLeft, Math.min(LEAD * reach, 0.5 * freePath()) / speed) : 0;
    }

    /** The thinner a gas, the fewer collisions a list serves for, and the more it matters what it costs to build. */
    private double listedDisks() {
        double crowding = Math.min(1, 1 / (density * freePath() * freePath()));
        return LISTED_IN_THIN_GAS + crowding * (LISTED_DISKS - LISTED_IN_THIN_GAS);
    }

    private boolean isGas() {
        return freePath() > GAS * diameter;
    }

    /** That of an ideal gas. */
    private double freePath() {
        return 1 / (Math.sqrt(2) * density * (world.dimensions() == 2 ? 2 * diameter : Math.PI * diameter * diameter));
    }

    @Override
    public void close() {
        bodies.close();
        frame.close();
    }
}
