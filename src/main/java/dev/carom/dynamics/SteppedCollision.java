package dev.carom.dynamics;

import dev.carom.dynamics.pairs.Staircase;
import dev.carom.store.Bodies;

/** What happens when a pair comes to a step of its potential, or else to its core. */
final class SteppedCollision extends PairCollision {
    private final Steps steps;

    SteppedCollision(World world, Epoch epoch, Bodies bodies, Flight flight, Steps steps, Tally tally) {
        super(world, epoch, bodies, flight, steps, tally);
        this.steps = steps;
    }

    @Override
    void meet(int body, int other, Shift shift, double time) {
        Staircase stairs = steps.staircase(body, other);
        if (stairs != null && steps.time(body, other, shift, time) <= time && steps.isAtStep()) {
            meetStep(stairs, body, other, shift, time);
        } else {
            super.meet(body, other, shift, time);
        }
    }

    private void meetStep(Staircase stairs, int body, int other, Shift shift, double time) {
        flight.advance(body, time);
        flight.advance(other, time);
        double dx = bodies.x(body) - bodies.x(other) + shift.x(time);
        double dy = bodies.y(body) - bodies.y(other) + shift.y;
        double dz = spatial ? bodies.z(body) - bodies.z(other) + shift.z : 0;
        double perDistance = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
        double reducedMass = weighted ? 1 / (1 / bodies.mass(body) + 1 / bodies.mass(other)) : 0.5 * commonMass;
        int halves = bodies.flags(body, Bodies.OWNED) + bodies.flags(other, Bodies.OWNED);
        double before = dot(body, other, dx, dy, dz) * perDistance;
        double after = steps.cross(
                body,
                other,
                stairs,
                before,
                bodies.speedSquared(body) + bodies.speedSquared(other),
                reducedMass,
                halves);
        double factor = (after - before) * perDistance * reducedMass;
        push(body, factor / bodies.mass(body), dx, dy, dz);
        push(other, -(factor / bodies.mass(other)), dx, dy, dz);
        tally.addVirial(factor, dx, dy, dz, halves);
    }
}
