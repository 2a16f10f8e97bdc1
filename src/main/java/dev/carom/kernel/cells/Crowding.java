package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.search.Enskog;
import dev.carom.kernel.search.ScreenKind;

/**
 * What the density of a region says about how to search it. The limits are where measured rates cross, and all optima are
 * flat.
 *
 * @param diameter the mean one
 * @param density the number density where the typical body is
 * @param lanes those of a vector, or 1 on the scalar path
 */
record Crowding(int dimensions, double diameter, double density, int lanes) {
    /** From this packing fraction on, bodies rattle in cages. */
    private static final double CAGED = 0.3;
    /** The share of a block to fill. Counts vary more in a gas, and a second block costs a mispredicted branch. */
    private static final double CAGED_FILL = 0.7;

    private static final double GAS_FILL = 0.6;
    /** In a region of so many, each block is a wait for memory, so fewer and fuller ones pay. */
    private static final int MANY = 50_000;

    private static final double FILL_OF_MANY = 0.9;

    /** Collisions crowd into the fullest cells of a cluster. */
    private static final double FILL_OF_LUMP = 0.5;

    private static final double LEAST_PER_CELL = 2.5;

    // The packing fractions from which on lists are faster: on the scalar path, with 4 or 8 lanes, and with 16.
    private static final double[] LISTED_DISKS = {0.3, 0.56, 0.63};
    private static final double[] LISTED_SPHERES = {0.25, 0.38, 0.42};

    private static final double LISTED_UNSCREENED = 0.6;

    static Crowding of(World world, Epoch epoch, Region region, int lanes) {
        double diameter = 2 * world.traits().meanRadius() * epoch.scale();
        return new Crowding(world.dimensions(), diameter, region.density(), lanes);
    }

    boolean isCaged() {
        return packingFraction(density) > CAGED;
    }

    double bodiesPerCell(int bodies) {
        return Math.max(LEAST_PER_CELL, lanes * (bodies > MANY ? FILL_OF_MANY : isCaged() ? CAGED_FILL : GAS_FILL));
    }

    double bodiesPerCellOfLump() {
        return Math.max(LEAST_PER_CELL, lanes * FILL_OF_LUMP);
    }

    /** Lists outlive many collisions only where all is dense. Without all of their screen, they beat only the scalar one of cells. */
    boolean favoursLists(World world, Epoch epoch) {
        boolean screened =
                ScreenKind.servesListsFully(world, epoch) && !world.pairs().anyOwnRange();
        double listed = (dimensions == 2 ? LISTED_DISKS : LISTED_SPHERES)[lanes == 1 ? 0 : lanes < 16 ? 1 : 2];

        if (lanes == 1) {
            return packingFraction(density) > (screened ? listed : LISTED_UNSCREENED);
        }
        // It goes by the whole system, so that all tiles choose alike.
        return screened && world.packingFraction(epoch.scale()) > listed;
    }

    private double packingFraction(double atDensity) {
        return atDensity * Math.PI * diameter * diameter * (dimensions == 2 ? 0.25 : diameter / 6);
    }

    double freePath(double atDensity) {
        double crossSection = dimensions == 2 ? 2 * diameter : Math.PI * diameter * diameter;
        return Enskog.freePath(dimensions, atDensity * crossSection, packingFraction(atDensity));
    }
}
