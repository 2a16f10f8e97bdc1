package dev.carom.kernel.lists;

import dev.carom.dynamics.World;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Window;

/** Chooses how far the bodies of a region may go before their lists need more neighbours. */
final class Reaches {
    /** Lists are meant to start this long, if the particles were spread at random. Measured optima, all flat. */
    private static final double LISTED_DISKS = 8;

    private static final double LISTED_IN_THIN_GAS = 6;
    private static final double LISTED_SPHERES = 13.5;
    /** In a gas, a body of typical speed is anchored this share of its reach ahead. */
    private static final double LEAD = 0.75;
    /** The free path, in diameters, from which on that pays for losing the exclusive grid. */
    private static final double GAS = 0.7;

    private final World world;
    private final double density;
    private final double speed;
    private final double diameter;
    private final Window window;

    Reaches(World world, Region region, Window window) {
        this.world = world;
        this.window = window;
        density = region.density();
        speed = region.speed();
        diameter = 2
                * world.traits().meanRadius()
                * window.epoch().scale()
                * world.traits().span();
    }

    /** The most that the box allows. Sliding images have codes only for balls that are narrower still. */
    static double longest(World world, Region region) {
        return (world.traits().sheared() ? 0.15 : 0.45) * region.frame().shortestPeriod();
    }

    /** The reach that gives short lists which still last; no more than the window is likely to use. */
    double bestReach() {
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
}
