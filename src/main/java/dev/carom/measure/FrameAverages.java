package dev.carom.measure;

import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import dev.carom.measure.hydrodynamics.Moments;
import dev.carom.measure.sampling.Look;
import dev.carom.measure.sampling.Measurement;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.series.Estimate;
import dev.carom.measure.series.NamedSeries;
import dev.carom.measure.series.Table;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What {@link Averages} gives, from frames alone. They hold no collisions, so the pressure and the collision rate come
 * from the density of pairs at contact, as they do in equilibrium. That density is the value at zero of a parabola
 * fitted to the gaps of pairs that nearly touch. Walls and obstacles add theirs in the same way.
 */
final class FrameAverages implements Measurement {
    private static final double WIDEST_GAP = 0.1;
    /** The fitted gaps span this over Z, which is about the distance in which their density falls by a half. */
    private static final double GAP_TIMES_Z = 0.6;

    private static final int RATE = 9;

    private final NamedSeries tally = new NamedSeries();
    private final double givenTemperature;

    /** The temperature is for frames without velocities. */
    FrameAverages(double temperature) {
        givenTemperature = temperature;
    }

    @Override
    public void observe(Look look) {
        Particles particles = look.particles;
        double[] counts = look.speciesCounts();
        double[] twiceEnergies = look.sumOverParticles(
                counts.length, (id, sums) -> sums[particles.species(id)] += particles.mass(id) * look.squaredSpeed(id));
        double moving = Arrays.stream(counts).sum();
        double twiceEnergy = Arrays.stream(twiceEnergies).sum();
        boolean withVelocities = twiceEnergy > 0;
        double perDegree = moving / (look.dimensions * moving - conservedMomenta(look, twiceEnergy));
        double temperature = withVelocities ? perDegree * twiceEnergy / moving : givenTemperature;
        if (withVelocities) {
            tally.of("temperature").add(temperature);
        }
        addContacts(look, moving, temperature);
        for (int kind = 0; withVelocities && kind < counts.length && counts.length > 1; kind++) {
            tally.of("temperature_" + particles.speciesNames().get(kind))
                    .add(perDegree * twiceEnergies[kind] / counts[kind]);
        }
        if (withVelocities) {
            tally.of("kinetic_energy").add(twiceEnergy / 2);
        }
    }

    /** A momentum far below its thermal size is zero because it is conserved. */
    private static int conservedMomenta(Look look, double twiceEnergy) {
        double[] sums = Moments.sum(look, 1, id -> 0);
        double thermal = Math.sqrt(sums[Moments.MASS] * twiceEnergy / sums[Moments.COUNT]);
        int conserved = 0;
        for (int axis = 0; axis < look.dimensions; axis++) {
            conserved += Math.abs(sums[Moments.MOMENTUM + axis]) < 1e-5 * thermal ? 1 : 0;
        }
        return conserved;
    }

    private void addContacts(Look look, double moving, double temperature) {
        Particles particles = look.particles;
        SortedCells cells = look.cells();
        double width = Math.min(WIDEST_GAP, GAP_TIMES_Z / roughZ(look));
        double largest = 0;
        for (int slot = 0; slot < cells.count(); slot++) {
            largest = Math.max(largest, particles.radius(cells.id(slot)));
        }
        double[] contacts = look.sumOverPairs(
                2 * largest * (1 + width),
                RATE + 1,
                (slot, near, neighbour, sums) -> addPair(particles, cells.id(slot), near, neighbour, width, sums));
        NearSearch near = new NearSearch(cells);
        Viewport frame = Viewport.around(particles, 1);
        for (int id = 0; id < particles.count(); id++) {
            if (particles.isFixed(id)) {

                near.findAround(frame.placeOf(particles, id), particles.radius(id) + largest + 2 * largest * width);
                for (int neighbour = 0; neighbour < near.count(); neighbour++) {
                    addPair(
                            particles,
                            id,
                            near,
                            neighbour,
                            width * 2 * largest / (particles.radius(id) + largest),
                            contacts);
                }
            } else {
                addWalls(particles, id, width, contacts);
            }
        }
        boolean closed = true;
        for (int axis = 0; axis < look.dimensions; axis++) {
            closed &= !particles.boundary(axis).isEndless();
        }
        if (closed) {
            addPressure(look.dimensions, moving, contacts, temperature / particles.volume());
        }
        tally.of(Averages.COLLISION_RATE).add(2 * contacts[RATE] * Math.sqrt(temperature / (2 * Math.PI)) / moving);
    }

    /** What a gap, as a share of the fitted span, adds to the parabola's value at zero. */
    private static double weight(double gap) {
        return gap < 1 ? 9 - 36 * gap + 30 * gap * gap : 0;
    }

    /** The span is a share of the pair's contact distance. */
    private static void addPair(
            Particles particles, int one, NearSearch near, int neighbour, double span, double[] sums) {
        int other = near.id(neighbour);
        double contact = particles.radius(one) + particles.radius(other);
        double squared = near.squaredDistance(neighbour);
        double weight = weight(Math.max(0, Math.sqrt(squared) / contact - 1) / span) / span;
        if (weight != 0 && squared > 0) {
            for (int part = 0; part < RATE; part++) {
                sums[part] +=
                        weight * near.separation(neighbour, part / 3) * near.separation(neighbour, part % 3) / squared;
            }
            sums[RATE] += weight / contact * Math.sqrt(1 / particles.mass(one) + 1 / particles.mass(other));
        }
    }

    /** The force on a wall is T times the density of the particles that touch it. It acts a radius from their centres. */
    private static void addWalls(Particles particles, int id, double width, double[] sums) {
        double radius = particles.radius(id);
        for (int axis = 0; axis < particles.dimensions(); axis++) {
            double room = particles.size(axis) - 2 * radius;
            if (particles.boundary(axis) == Boundary.WALLS && room > 0) {
                double span = Math.min(2 * radius * width, room / 2);
                double gap = particles.position(id, axis) - radius;
                sums[4 * axis] += radius * weight(Math.max(0, Math.min(gap, room - gap)) / span) / span;
            }
        }
    }

    private void addPressure(int dimensions, double moving, double[] contacts, double unit) {
        tally.of(Averages.PRESSURE).add(unit * (moving + (contacts[0] + contacts[4] + contacts[8]) / dimensions));
        for (int a = 0; a < dimensions; a++) {
            for (int b = a; b < dimensions; b++) {
                tally.of(Averages.tensorName(a, b)).add(unit * ((a == b ? moving : 0) + contacts[3 * a + b]));
            }
        }
    }

    /** The free-volume estimate; it only sets the range of the fit. */
    private static double roughZ(Look look) {
        double densest = look.dimensions == 2 ? 0.9069 : 0.7405;
        return look.dimensions / Math.max(0.01, 1 - look.particles.packingFraction() / densest);
    }

    @Override
    public List<Table> tables() {
        return List.of();
    }

    @Override
    public Map<String, Estimate> estimates() {
        return Averages.withMeanFreeTime(tally.estimates());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        tally.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        tally.restore(in);
    }
}
