package dev.carom.dynamics;

import dev.carom.model.Side;
import dev.carom.model.Wall;
import dev.carom.store.Bodies;
import java.util.Arrays;

/** The walls of the box, numbered from 0 in the order of their sides. */
public final class Walls {
    private final Side[] sides;
    private final Face[] faces;
    private final Space space;
    private final Epoch epoch;
    private final Bodies bodies;
    private final Flight flight;
    private final Tally tally;

    Walls(World world, Epoch epoch, Bodies bodies, Flight flight, Chance chance, Tally tally) {
        space = world.space();
        this.epoch = epoch;
        this.bodies = bodies;
        this.flight = flight;
        this.tally = tally;
        sides = Arrays.stream(Side.values())
                .filter(side -> world.physics().wall(side).isPresent())
                .toArray(Side[]::new);
        faces = new Face[sides.length];
        for (int wall = 0; wall < sides.length; wall++) {
            Face face = face(world.physics().wall(sides[wall]).orElseThrow(), sides[wall], epoch, bodies, chance);
            faces[wall] = epoch.isGrowing() ? new GrowthFace(face.stroke(), epoch.growthRate(), bodies) : face;
        }
    }

    private static Face face(Wall wall, Side side, Epoch epoch, Bodies bodies, Chance chance) {
        double pressing = side == Side.BOTTOM ? epoch.gravity() : 0;
        if (wall instanceof Wall.Thermal thermal) {
            return new ThermalFace(thermal.temperature(), bodies, chance);
        }
        if (wall instanceof Wall.Vibrating vibrating) {
            return new VibratingFace(vibrating, epoch.wallPhases().get(side.ordinal()), pressing, epoch.contactTime());
        }
        double restitution = ((Wall.Reflecting) wall).restitution();
        return new ReflectingFace(restitution, Rebound.leastSpeed(pressing, epoch.contactTime()));
    }

    /** The square of the speed at which a wall sends out a slow particle of the given mass. */
    public static double driveSquared(Wall wall, double mass) {
        if (wall instanceof Wall.Vibrating vibrating) {
            return VibratingFace.peakSpeed(vibrating) * VibratingFace.peakSpeed(vibrating);
        }
        return wall instanceof Wall.Thermal thermal ? thermal.temperature() / mass : 0;
    }

    public int count() {
        return sides.length;
    }

    public boolean anyMoves() {
        for (Face face : faces) {
            if (face.stroke() > 0) {
                return true;
            }
        }
        return false;
    }

    public int axis(int wall) {
        return sides[wall].axis();
    }

    /** Whether the wall can come within a distance of the body's anchor. */
    public boolean isWithin(int wall, int body, double distance) {
        return inward(sides[wall], bodies.anchor(body, sides[wall].axis())) - faces[wall].stroke() <= distance;
    }

    /** The time of contact, or {@link Contact#NEVER}, which may also stand for any time after the limit. */
    public double contactTime(int wall, int body, double limit) {
        Side side = sides[wall];
        double time = bodies.time(body);
        double growth = bodies.radius(body) * epoch.growthRate();
        double clearance = inward(side, bodies.position(body, side.axis())) - (bodies.radius(body) + growth * time);
        double velocity = sign(side) * bodies.velocity(body, side.axis()) - growth;
        double acceleration = side.axis() == 1 ? -sign(side) * epoch.gravity() : 0;
        return faces[wall].contactTime(time, clearance, velocity, acceleration, limit);
    }

    /** The distance from the wall to the body's surface, if its centre is at the anchor. */
    public double clearance(int wall, int body, double time) {
        Side side = sides[wall];
        return inward(side, bodies.anchor(body, side.axis())) - faces[wall].displacement(time) - bodies.radius(body);
    }

    public void bounce(int wall, int body, double time) {
        Side side = sides[wall];
        boolean guarded = time - bodies.time(body) < epoch.contactTime();
        flight.advance(body, time);
        double energy = flight.kineticEnergy(body);
        double arriving = sign(side) * bodies.velocity(body, side.axis());
        double leaving = faces[wall].rebound(body, time, arriving, guarded);
        bodies.setVelocity(body, side.axis(), sign(side) * leaving);
        int halves = 2 * bodies.flags(body, Bodies.OWNED);
        tally.count(Sum.wallCollisions(side), halves);
        double impulse = bodies.mass(body) * (leaving - arriving);
        tally.add(Sum.wallImpulse(side), impulse, halves);
        tally.add(Sum.wallVirial(side.axis()), bodies.radius(body) * impulse, halves);
        tally.add(Sum.wallHeat(side), flight.kineticEnergy(body) - energy, halves);
    }

    private double inward(Side side, double coordinate) {
        return side.isUpper() ? space.size(side.axis()) - coordinate : coordinate;
    }

    private static double sign(Side side) {
        return side.isUpper() ? -1 : 1;
    }
}
