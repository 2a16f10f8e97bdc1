package dev.carom.setup;

import dev.carom.model.Draws;
import dev.carom.model.Physics;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Particles on the sites of a lattice, in the sites' order, with the vacancies spread evenly among them. */
final class OnLattice implements Placement {
    private final Population population;
    private final Sites sites;
    /** The sites that no obstacle or shape covers; null for all of them. */
    private final long @Nullable [] free;

    private final long vacancies;
    private final long vacanciesKey;

    private OnLattice(Physics physics, Population population, Sites sites, long @Nullable [] free) {
        this.population = population;
        this.sites = sites;
        this.free = free;
        vacancies = (free == null ? sites.count() : free.length) - population.count();
        vacanciesKey = Stream.VACANCIES.key(physics);
    }

    /** Empty if no lattice of the kind asked for has room for so many particles of the radius. */
    static Optional<Placement> place(Physics physics, Population population, StartBox region, double radius) {
        BallIndex obstacles = new BallIndex(Arrangement.obstacles(physics, region), 0);
        long wanted = population.count();
        while (wanted <= Integer.MAX_VALUE) {
            Sites sites = SiteSearch.find(region, physics.lattice(), (int) wanted, 2 * radius)
                    .orElse(null);
            if (sites == null) {
                break;
            }
            long[] free = physics.obstacles().isEmpty() && !region.hasShapes()
                    ? null
                    : freeSites(sites, region, obstacles, radius);
            if (free == null || free.length >= population.count()) {
                return Optional.of(new OnLattice(physics, population, sites, free));
            }
            // Shapes can leave so little room that adding only what is missing would take many rounds.
            double perFree = region.hasShapes() ? Math.min(2, (double) sites.count() / Math.max(1, free.length)) : 1;
            wanted = sites.count() + (long) (perFree * (population.count() - free.length));
        }
        return Optional.empty();
    }

    private static long[] freeSites(Sites sites, StartBox region, BallIndex obstacles, double radius) {
        double[] point = new double[3];
        return LongStream.range(0, sites.count())
                .filter(site -> {
                    for (int axis = 0; axis < 3; axis++) {
                        point[axis] = sites.position(site, axis);
                    }
                    return obstacles.isClear(point, radius * (1 + 1e-9))
                            && region.depthInShapes(point, radius * (1 + 1e-9)) <= 0;
                })
                .toArray();
    }

    @Override
    public double position(int id, int axis) {
        long slot = slot(id);
        return sites.position(free == null ? slot : free[(int) slot], axis);
    }

    @Override
    public int member(int id) {
        return population.shuffled(id);
    }

    /** Cuts the ids into one stretch per vacancy and puts it at random in its stretch, so that they cannot line up. */
    private long slot(int id) {
        long scaled = id * vacancies;
        long stretch = scaled / population.count();
        double through = (double) (scaled - stretch * population.count()) / population.count();
        return id + stretch + (through > Draws.uniform(vacanciesKey + stretch, 0) ? 1 : 0);
    }
}
