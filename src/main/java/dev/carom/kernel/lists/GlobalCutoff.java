package dev.carom.kernel.lists;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.grid.DenseGrid;
import dev.carom.grid.Mask;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;

/**
 * Isobe's dynamical upper time cut-off: the lists hold until two bodies at the top speed could have closed the gap
 * between a mask's edge and contact. The top speed is checked at every change of velocity, since an elastic collision
 * can raise it too, and gravity raises it in between.
 */
final class GlobalCutoff implements ListCutoff {
    private static final int LARGEST_MASK = 10;

    private final World world;
    private final Bodies bodies;
    private final int mask;
    private double gravity;
    private double since;
    private double topSpeed;
    private double reachLeft;
    private double deadline;

    GlobalCutoff(World world, Bodies bodies, int mask) {
        this.world = world;
        this.bodies = bodies;
        this.mask = mask;
    }

    @Override
    public double begin(Dynamics dynamics, double now, double end, double suggested, double longest) {
        double diameter = 2
                * world.traits().smallestRadius()
                * dynamics.epoch().scale()
                * world.traits().span();
        int level = mask == EngineOptions.AUTO ? EngineOptions.MASK_MIN : mask;
        while (mask == EngineOptions.AUTO && level < LARGEST_MASK && reach(level, diameter) < 2 * suggested) {
            level++;
        }
        gravity = dynamics.epoch().gravity();
        Flight flight = dynamics.flight();
        double topSquared = 0;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            double squared = 0;
            for (int axis = 0; axis < world.dimensions(); axis++) {
                squared += flight.velocity(body, axis, now) * flight.velocity(body, axis, now);
            }
            if (squared > topSquared) {
                topSquared = squared;
            }
        }
        reachLeft = Math.min(longest, reach(level, diameter));
        restart(now, Math.sqrt(topSquared));
        return reachLeft;
    }

    /** Half the gap, less the slack that the balls add, so that they search just the paper's mask. */
    private double reach(int level, double diameter) {
        double edge = Mask.range(level) * DenseGrid.exclusiveSide(diameter, world.dimensions());
        return 0.5 * (edge - 1.001 * diameter);
    }

    private void restart(double now, double speed) {
        since = now;
        topSpeed = speed;
        deadline = now + 2 * reachLeft / (speed + Math.sqrt(speed * speed + 2 * gravity * reachLeft));
    }

    @Override
    public double deadline() {
        return deadline;
    }

    @Override
    public void noteVelocity(int body, double now) {
        double squared = 0;
        for (int axis = 0; axis < world.dimensions(); axis++) {
            squared += bodies.velocity(body, axis) * bodies.velocity(body, axis);
        }
        double bound = topSpeed + gravity * (now - since);
        if (squared > bound * bound) {
            reachLeft = Math.max(0, reachLeft - 0.5 * (topSpeed + bound) * (now - since));
            restart(now, Math.sqrt(squared));
        }
    }

    @Override
    public double exitDelay(int body, double now) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void atExit(int body, double now) {
        deadline = now;
    }
}
