package dev.carom.measure.sampling;

import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import dev.carom.model.Particles;
import dev.carom.store.Traits;
import org.jspecify.annotations.Nullable;

/** The particles at one instant, and what several observables want to know of them. Obstacles are left out. */
public final class Look {
    public final double time;
    public final Particles particles;
    public final int dimensions;
    public final Workers workers;
    /** The mean diameter at the first look, in which ranges and bins are given. */
    public final double diameter;
    /** What profiles and fields cover; the same at every look. */
    public final Viewport window;

    /** Set where the particles' own ids and image counts do not tell their paths. */
    public @Nullable Tracks tracks;

    private @Nullable SortedCells cells;

    public Look(double time, Particles particles, Workers workers, double diameter, Viewport window) {
        this.time = time;
        this.particles = particles;
        this.workers = workers;
        this.diameter = diameter;
        this.window = window;
        dimensions = particles.dimensions();
    }

    /** Adds what one particle contributes to some sums. */
    public interface Contribution {
        void add(int id, double[] sums);
    }

    public double[] sumOverParticles(int length, Contribution contribution) {
        return workers.sum(particles.count(), length, (from, to) -> {
            double[] sums = new double[length];
            for (int id = from; id < to; id++) {
                if (!particles.isFixed(id)) {
                    contribution.add(id, sums);
                }
            }
            return sums;
        });
    }

    public double[] speciesCounts() {
        return sumOverParticles(particles.speciesNames().size(), (id, sums) -> sums[particles.species(id)]++);
    }

    /** Less any flow of shear. */
    public double squaredSpeed(int id) {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double velocity = particles.peculiarVelocity(id, axis);
            sum += velocity * velocity;
        }
        return sum;
    }

    public double volumeOf(int id) {
        return Traits.volume(dimensions, particles.radius(id));
    }

    public SortedCells cells() {
        if (cells == null) {
            cells = Viewport.sortMoving(particles);
        }
        return cells;
    }

    /** Adds what one pair contributes to some sums. */
    public interface PairContribution {
        void add(int slot, NearSearch near, int neighbour, double[] sums);
    }

    /** Over each pair whose centres are closer than the range. */
    public double[] sumOverPairs(double range, int length, PairContribution contribution) {
        SortedCells all = cells();
        return workers.sum(all.count(), length, (from, to) -> {
            double[] sums = new double[length];
            NearSearch near = new NearSearch(all);
            for (int slot = from; slot < to; slot++) {
                near.findLater(slot, range);
                for (int neighbour = 0; neighbour < near.count(); neighbour++) {
                    contribution.add(slot, near, neighbour, sums);
                }
            }
            return sums;
        });
    }
}
