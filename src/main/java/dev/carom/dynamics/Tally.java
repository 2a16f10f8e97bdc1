package dev.carom.dynamics;

import dev.carom.model.Side;
import dev.carom.model.Wall;
import dev.carom.store.PistonMotion;
import dev.carom.store.Traits;
import java.util.Arrays;

/**
 * The {@linkplain Sum sums} of an epoch, in units that follow its energy, so a cooling gas loses nothing. They resolve 2^-48 of a
 * typical term. The virial, added at every collision and only ever averaged, resolves 2^-24. Not thread-safe.
 */
public final class Tally extends ExactSums {
    private static final int VIRIALS = 6;

    /** Up to those of the first surface, which serve all surfaces. */
    private final double[] perUnit;

    private final double virialPerUnit;
    private final double kineticPerUnit;
    private final boolean spatial;
    private final boolean typed;
    private final Gravity gravity;
    private final Shear shear;
    private final double inertia;

    public Tally(World world, Epoch epoch) {
        super(Sum.count(world.traits().speciesNames().size()), Sum.PER_SURFACE * world.surfaces());
        spatial = world.dimensions() == 3;
        typed = world.traits().typed();
        gravity = epoch.pull();
        shear = epoch.shear();
        inertia = Traits.inertia(world.dimensions());
        perUnit = new double[common + Sum.PER_SURFACE];

        double mass = world.traits().meanMass();
        double length = world.traits().meanRadius();
        double momentum = Math.sqrt(epoch.energyScale() * mass);
        virialPerUnit = virialPerUnit(world, epoch);
        kineticPerUnit = reciprocalUnit(epoch.energyScale(), 16);
        Arrays.fill(perUnit, kineticPerUnit);
        Arrays.fill(perUnit, Sum.VIRIAL, Sum.VIRIAL + VIRIALS, virialPerUnit / LOW_UNITS);
        Arrays.fill(perUnit, Sum.momentum(0), Sum.momentum(2) + 1, reciprocalUnit(momentum, 16));
        perUnit[Sum.HEIGHT] =
                reciprocalUnit(epoch.gravity() > 0 ? epoch.energyScale() / (mass * epoch.gravity()) : length, 16);
        perUnit[Sum.PISTON_TRAVEL] = reciprocalUnit(length, 16);
        for (int part = 0; part < Sum.MOMENT_COUNT; part++) {
            perUnit[Sum.MOMENTS + part] = perUnit[Sum.OPEN_MOMENTS + part] =
                    reciprocalUnit(length * (part < Sum.ENERGY_MOMENT ? momentum : epoch.energyScale()), 16);
        }
        perUnit[Sum.MASS] = reciprocalUnit(mass, 16);
        perUnit[Sum.INERTIA] = reciprocalUnit(mass * length * length, 16);
        Arrays.fill(perUnit, Sum.spinMomentum(0), Sum.spinMomentum(2) + 1, reciprocalUnit(momentum * length, 16));
        perUnit[Sum.COLLISIONS] = perUnit[Sum.GUARDED] = perUnit[Sum.REACTIONS] =
                perUnit[Sum.SHAPE_COLLISIONS] = perUnit[Sum.STEP_EVENTS] = perUnit[Sum.COLLAPSES] = 1;
        Arrays.fill(perUnit, common, perUnit.length, reciprocalUnit(momentum, 16));
        perUnit[common + Sum.TORQUE] = reciprocalUnit(momentum * length, 16);
        for (Side side : Side.values()) {
            perUnit[Sum.wallCollisions(side)] = 1;
            perUnit[Sum.wallVirial(side.axis())] = reciprocalUnit(momentum * length, 16);
            perUnit[Sum.wallImpulse(side)] = reciprocalUnit(momentum, 16);
        }
        for (int kind = 0; kind < world.traits().speciesNames().size(); kind++) {
            perUnit[Sum.population(kind)] = 1;
        }
    }

    /** A copy. */
    public Tally(Tally other) {
        super(other);
        perUnit = other.perUnit;
        virialPerUnit = other.virialPerUnit;
        kineticPerUnit = other.kineticPerUnit;
        spatial = other.spatial;
        typed = other.typed;
        gravity = other.gravity;
        shear = other.shear;
        inertia = other.inertia;
    }

    /** The reciprocal of what virials resolve. */
    public static double virialPerUnit(World world, Epoch epoch) {
        return reciprocalUnit(
                Math.sqrt(epoch.energyScale() * world.traits().meanMass())
                        * world.traits().meanRadius(),
                24);
    }

    /** A power of two, so that scaling is exact. */
    private static double reciprocalUnit(double typical, int bits) {
        return Math.scalb(1.0, bits - Math.getExponent(typical));
    }

    /** Whether a sum adds up over time, and is no part of the census. */
    public boolean isOfEvents(int sum) {
        return sum < Sum.OF_EVENTS || sum >= common;
    }

    /** The first of a wall's sums as a surface. */
    public int ofWall(Side side) {
        return common + Sum.PER_SURFACE * side.ordinal();
    }

    public int ofShape(int shape) {
        return ofWall(Side.BACK) + Sum.PER_SURFACE * (1 + shape);
    }

    public void add(int sum, double term, int halves) {
        addUnits(sum, term * perUnit[sum], halves);
    }

    /** As {@link #add}, for a sum of a surface. */
    public void addToSurface(int sum, double term, int halves) {
        addToFurther(sum, term * perUnit(sum), halves);
    }

    private double perUnit(int sum) {
        return perUnit[sum < common ? sum : common + (sum - common) % Sum.PER_SURFACE];
    }

    public double value(int sum) {
        return units(sum) / perUnit(sum);
    }

    public void clearCensus() {
        clear(Sum.OF_EVENTS, common);
    }

    /** From versions 1 and 2 of the state: two limbs, or for a virial its units as a long and how often that has overflowed. */
    public void restoreTwoWords(int sum, long first, long second) {
        if (sum >= Sum.VIRIAL && sum < Sum.VIRIAL + VIRIALS) {
            set(sum, 0, (second << LOW_BITS) + (first >> LOW_BITS), first & ((1L << LOW_BITS) - 1));
        } else {
            set(sum, 0, first, second);
        }
    }

    /** For an impulse that is the factor times the separation. */
    void addVirial(double factor, double dx, double dy, double dz, int halves) {
        long[] sums = limbs();
        double units = factor * virialPerUnit;

        if (Math.abs(units * (dx * dx + dy * dy + dz * dz)) > 0.5 * LOW_UNITS) {
            addViolentCollision(factor, dx, dy, dz, halves);
            return;
        }
        sums[2 * Sum.VIRIAL + 1] += nearest(units * (dx * dx)) * halves;
        sums[2 * Sum.VIRIAL + 3] += nearest(units * (dy * dy)) * halves;
        sums[2 * Sum.VIRIAL + 5] += nearest(units * (dx * dy)) * halves;
        if (spatial) {
            sums[2 * Sum.VIRIAL + 7] += nearest(units * (dz * dz)) * halves;
            sums[2 * Sum.VIRIAL + 9] += nearest(units * (dx * dz)) * halves;
            sums[2 * Sum.VIRIAL + 11] += nearest(units * (dy * dz)) * halves;
        }
    }

    /** Adds to the virial an impulse in any direction, which acts a distance away along the normal. */
    public void addStress(double distance, double[] normal, double[] impulse, int halves) {
        add(Sum.VIRIAL, distance * normal[0] * impulse[0], halves);
        add(Sum.VIRIAL + 1, distance * normal[1] * impulse[1], halves);
        add(Sum.VIRIAL + 2, 0.5 * distance * (normal[0] * impulse[1] + normal[1] * impulse[0]), halves);
        if (spatial) {
            add(Sum.VIRIAL + 3, distance * normal[2] * impulse[2], halves);
            add(Sum.VIRIAL + 4, 0.5 * distance * (normal[0] * impulse[2] + normal[2] * impulse[0]), halves);
            add(Sum.VIRIAL + 5, 0.5 * distance * (normal[1] * impulse[2] + normal[2] * impulse[1]), halves);
        }
    }

    /** What a thermostat has added to a body's kinetic energy and momentum along x, where the flow has that speed. */
    void addKick(double energy, double momentum, double flow, int halves) {
        add(Sum.THERMOSTAT_HEAT, energy - flow * momentum, halves);
        add(Sum.SHEAR_WORK, flow * momentum, halves);
    }

    /** Adds a straight flight to the Helfand moments that begin at that sum. */
    void addFlight(int first, double mass, double vx, double vy, double vz, double duration, int halves) {
        double weight = mass * duration;
        double energy = 0.5 * weight * Contact.speedSquared(vx, vy, vz);
        for (int a = 0; a < (spatial ? 3 : 2); a++) {
            double along = a == 0 ? vx : a == 1 ? vy : vz;
            add(Sum.energyMoment(first, a), energy * along, halves);
            for (int b = 0; b <= a; b++) {
                add(Sum.momentumMoment(first, a, b), weight * along * (b == 0 ? vx : b == 1 ? vy : vz), halves);
            }
        }
    }

    /** Enters a piston in the census. */
    public void addPiston(Wall.Piston piston, PistonMotion now) {
        add(Sum.PISTON_TRAVEL, now.travel(), 2);
        add(Sum.PISTON_ENERGY, 0.5 * piston.mass() * now.speed() * now.speed() - piston.force() * now.travel(), 2);
    }

    /** The part of {@link #addParticle} under gravity. */
    void addPlace(double mass, double x, double y, double z, int halves) {
        add(Sum.POTENTIAL, mass * gravity.downY() * y + mass * (gravity.downX() * x + gravity.downZ() * z), halves);
        add(Sum.HEIGHT, y, halves);
    }

    /** The part of {@link #addParticle} for a particle that spins. */
    void addRotation(double mass, double radius, double spinSquared, int halves) {
        add(Sum.ROTATION, 0.5 * inertia * mass * radius * radius * spinSquared, halves);
    }

    /** The further part for one whose spin may hold a flow. */
    void addSpin(double mass, double radius, double x, double y, double z, int halves) {
        double moment = inertia * mass * radius * radius;
        add(Sum.INERTIA, moment, halves);
        add(Sum.spinMomentum(2), moment * z, halves);
        if (spatial) {
            add(Sum.spinMomentum(0), moment * x, halves);
            add(Sum.spinMomentum(1), moment * y, halves);
        }
    }

    /** The same roundings, for terms that need both limbs. */
    private void addViolentCollision(double factor, double dx, double dy, double dz, int halves) {
        add(Sum.virial(0, 0), factor * (dx * dx), halves);
        add(Sum.virial(1, 1), factor * (dy * dy), halves);
        add(Sum.virial(0, 1), factor * (dx * dy), halves);
        add(Sum.virial(2, 2), factor * (dz * dz), halves);
        add(Sum.virial(0, 2), factor * (dx * dz), halves);
        add(Sum.virial(1, 2), factor * (dy * dz), halves);
    }

    /** Enters a moving particle in the census with 2 halves, or takes it out again with −2. */
    void addParticle(double mass, int species, double vxWithFlow, double vy, double vz, double y, int halves) {
        double vx = vxWithFlow;
        if (shear.rate() != 0) {
            vx -= shear.flow(y);
            add(Sum.FLOW_ENERGY, 0.5 * mass * shear.flow(y) * (vx + vxWithFlow), halves);
        }
        double units = mass * kineticPerUnit;
        addUnits(Sum.KINETIC, units * vx * vx, halves);
        addUnits(Sum.KINETIC + 1, units * vy * vy, halves);
        addUnits(Sum.KINETIC + 2, units * vx * vy, halves);
        if (spatial) {
            addUnits(Sum.KINETIC + 3, units * vz * vz, halves);
            addUnits(Sum.KINETIC + 4, units * vx * vz, halves);
            addUnits(Sum.KINETIC + 5, units * vy * vz, halves);
        }

        if (typed) {
            count(Sum.population(species), halves);
            add(Sum.speciesEnergy(species), 0.5 * mass * (vx * vx + vy * vy + vz * vz), halves);
        }
    }
}
