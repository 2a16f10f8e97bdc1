package dev.carom.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The physical description of a system: with the starting particles, all that the trajectory depends on. Immutable and
 * validated. Every setting has a default and is described at its method in {@link Builder}.
 */
public final class Physics {
    private static final Wall ELASTIC = Wall.elastic();

    private static final int MOST_PARTICLES = 2_000_000_000;

    private final long seed;
    private final int dimensions;
    private final int count;
    private final double aspect;
    private final double temperature;
    private final Lattice lattice;
    private final List<Species> species;
    private final List<Obstacle> obstacles;
    private final double gravity;
    private final CollisionRule collisionRule;
    private final List<Reaction> reactions;
    private final OptionalDouble packingFraction;
    private final OptionalDouble contactTime;
    private final Optional<Growth> growth;
    private final Optional<Thermostat> thermostat;
    private final List<Double> size;
    private final List<Boundary> boundaries;
    private final Map<Side, Wall> walls;

    private Physics(Builder builder) {
        seed = builder.seed;
        dimensions = builder.dimensions;
        count = builder.count;
        aspect = builder.aspect;
        temperature = builder.temperature;
        lattice = builder.lattice;
        species = builder.species;
        obstacles = builder.obstacles;
        gravity = builder.gravity;
        collisionRule = builder.collisionRule;
        reactions = builder.reactions;
        packingFraction = builder.packingFraction;
        contactTime = builder.contactTime;
        growth = builder.growth;
        thermostat = builder.thermostat;
        size = builder.size;
        boundaries = List.copyOf(builder.boundaries);
        walls = new EnumMap<>(builder.walls);
    }

    public static Builder builder() {
        return new Builder();
    }

    public long seed() {
        return seed;
    }

    public int dimensions() {
        return dimensions;
    }

    public int count() {
        return count;
    }

    public double aspect() {
        return aspect;
    }

    public double temperature() {
        return temperature;
    }

    public Lattice lattice() {
        return lattice;
    }

    public List<Species> species() {
        return species;
    }

    public List<Obstacle> obstacles() {
        return obstacles;
    }

    public double gravity() {
        return gravity;
    }

    public CollisionRule collisionRule() {
        return collisionRule;
    }

    public List<Reaction> reactions() {
        return reactions;
    }

    public OptionalDouble packingFraction() {
        return packingFraction;
    }

    public OptionalDouble contactTime() {
        return contactTime;
    }

    public Optional<Growth> growth() {
        return growth;
    }

    public Optional<Thermostat> thermostat() {
        return thermostat;
    }

    /** One length for each dimension, or none if the packing fraction sets the size. */
    public List<Double> size() {
        return size;
    }

    public Boundary boundary(int axis) {
        return boundaries.get(axis);
    }

    /** The wall on a side, if the boundary there has one. */
    public Optional<Wall> wall(Side side) {
        Boundary boundary = boundary(side.axis());
        boolean walled = boundary == Boundary.WALLS || (boundary == Boundary.OPEN && !side.isUpper());
        return walled && side.axis() < dimensions ? Optional.of(walls.getOrDefault(side, ELASTIC)) : Optional.empty();
    }

    Map<Side, Wall> requestedWalls() {
        return walls;
    }

    /** Whether nothing outside the moving particles pushes them along the axis. */
    public boolean conservesMomentum(int axis, boolean anyFixed) {
        boolean free = boundary(axis) == Boundary.PERIODIC || boundary(axis) == Boundary.UNBOUNDED;
        boolean stirred = walls.values().stream().anyMatch(Wall.Thermal.class::isInstance)
                || thermostat.filter(Thermostat.Andersen.class::isInstance).isPresent();
        return free && !anyFixed && !stirred && (axis != 1 || gravity == 0);
    }

    /** What twice the kinetic energy is divided by to give the temperature: one is lost per conserved momentum. */
    public long degreesOfFreedom(int moving, boolean anyFixed) {
        long degrees = (long) dimensions * moving;
        for (int axis = 0; axis < dimensions && moving > 1; axis++) {
            degrees -= conservesMomentum(axis, anyFixed) ? 1 : 0;
        }
        return degrees;
    }

    /** Collects settings. A value or a combination that makes no sense throws {@link BadInputException}. */
    public static final class Builder {
        private long seed = 1;
        private int dimensions = 2;
        private int count = 2500;
        private double aspect = 1;
        private double temperature = 1;
        private Lattice lattice = Lattice.AUTO;
        private List<Species> species = List.of(new Species("A", 1, 1, 1));
        private List<Obstacle> obstacles = List.of();
        private double gravity = 0;
        private CollisionRule collisionRule = new CollisionRule.Constant(1);
        private List<Reaction> reactions = List.of();
        private OptionalDouble packingFraction = OptionalDouble.empty();
        private OptionalDouble contactTime = OptionalDouble.empty();
        private Optional<Growth> growth = Optional.empty();
        private Optional<Thermostat> thermostat = Optional.empty();
        private List<Double> size = List.of();
        private final List<Boundary> boundaries =
                new ArrayList<>(List.of(Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC));
        private final Map<Side, Wall> walls = new EnumMap<>(Side.class);

        private Builder() {}

        /** The seed of every random number, in the start and in the run. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** 2 for disks or 3 for spheres. */
        public Builder dimensions(int value) {
            dimensions = (int) Require.between("box.dimensions", value, 2, 3);
            return this;
        }

        /** The number of moving particles to generate. */
        public Builder count(int value) {
            count = (int) Require.between("particles.count", value, 1, MOST_PARTICLES);
            return this;
        }

        /** Ly / Lx of a box whose size follows from the packing fraction. In three dimensions Lz = Lx. */
        public Builder aspect(double value) {
            aspect = Require.positive("box.aspect", value);
            return this;
        }

        /** The temperature of generated velocities, and the one held during growth. */
        public Builder temperature(double value) {
            temperature = Require.nonNegative("particles.temperature", value);
            return this;
        }

        public Builder lattice(Lattice value) {
            lattice = value;
            return this;
        }

        /** The kinds of particle to generate. */
        public Builder species(List<Species> value) {
            species = List.copyOf(value);
            return this;
        }

        /** Fixed particles. They take the ids after the moving ones. */
        public Builder obstacles(List<Obstacle> value) {
            obstacles = List.copyOf(value);
            return this;
        }

        /** Acceleration towards −y. */
        public Builder gravity(double value) {
            gravity = Require.nonNegative("box.gravity", value);
            return this;
        }

        public Builder collisionRule(CollisionRule value) {
            collisionRule = value;
            return this;
        }

        /** When a pair could react in several ways, the first in this list for which it has the energy happens. */
        public Builder reactions(List<Reaction> value) {
            reactions = List.copyOf(value);
            return this;
        }

        /** Sets the size of the box; 0.5 if neither this nor the size is given. */
        public Builder packingFraction(double value) {
            packingFraction = OptionalDouble.of(Require.packingFraction("particles.packing_fraction", value));
            return this;
        }

        /** The TC model's threshold: a collision this soon after the last is elastic. Automatic unless set; 0 is off. */
        public Builder contactTime(double value) {
            contactTime = OptionalDouble.of(Require.nonNegative("collisions.contact_time", value));
            return this;
        }

        public Builder growth(Growth value) {
            growth = Optional.of(value);
            return this;
        }

        public Builder thermostat(Thermostat value) {
            thermostat = Optional.of(value);
            return this;
        }

        /** Short for a {@link CollisionRule.Constant} rule. */
        public Builder restitution(double value) {
            return collisionRule(new CollisionRule.Constant(value));
        }

        /** The box's length along each axis, in place of a packing fraction. */
        public Builder size(double... lengths) {
            size = Arrays.stream(lengths)
                    .mapToObj(length -> Require.positive("box.size", length))
                    .toList();
            return this;
        }

        /** Axes are periodic unless set. */
        public Builder boundary(int axis, Boundary boundary) {
            boundaries.set(axis, boundary);
            return this;
        }

        /** Walls are elastic unless set. */
        public Builder wall(Side side, Wall wall) {
            walls.put(side, wall);
            return this;
        }

        public Physics build() {
            Physics physics = new Physics(this);
            Combinations.check(physics);
            return physics;
        }
    }
}
