package dev.carom.engine;

import dev.carom.dynamics.Sum;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.store.Page;
import java.util.List;

/** Scales all velocities, less any flow, to a temperature. Only between epochs, when every particle is at clock 0. */
final class Rescaling {
    private Rescaling() {}

    /** Returns the energy that this adds. */
    static double to(double temperature, State state) {
        World world = state.world;
        double before = Epochs.temperature(world, state.census());
        // Drift of the whole is spared by collisions, so repeated scaling would blow it up from mere rounding.
        transform(state, drift(state), 1);
        double thermal = Epochs.temperature(world, state.census());
        if (thermal > 0) {
            transform(state, new double[3], Math.sqrt(temperature / thermal));
        }
        return 0.5 * (double) world.degreesOfFreedom() * ((thermal > 0 ? temperature : 0) - before);
    }

    /** The velocity of the centre of mass, along the axes where it is conserved. */
    private static double[] drift(State state) {
        World world = state.world;
        Tally sums = new Tally(world, state.epoch);
        for (Page page : state.store.pages()) {
            for (int slot = 0; slot < page.count() && !world.traits().anyFixed(); slot++) {
                sums.add(Sum.MASS, page.mass(slot), 2);
                for (int axis = 0; axis < world.dimensions(); axis++) {
                    sums.add(
                            Sum.momentum(axis),
                            page.mass(slot) * (page.velocity(slot, axis) - flow(state, page, slot, axis)),
                            2);
                }
            }
            sums.carry();
        }
        double[] drift = new double[3];
        for (int axis = 0; axis < world.dimensions() && world.traits().moving() > 1; axis++) {
            if (world.physics().conservesMomentum(axis, world.traits().anyFixed())) {
                drift[axis] = sums.value(Sum.momentum(axis)) / sums.value(Sum.MASS);
            }
        }
        return drift;
    }

    private static void transform(State state, double[] drift, double factor) {
        List<Page> pages = state.store.pages();
        for (Page page : pages) {
            for (int slot = 0; slot < page.count(); slot++) {
                for (int axis = 0; axis < state.world.dimensions(); axis++) {
                    double flow = flow(state, page, slot, axis);
                    page.setMotion(
                            slot,
                            axis,
                            page.position(slot, axis),
                            (page.velocity(slot, axis) - flow - drift[axis]) * factor + flow);
                }
            }
        }
    }

    private static double flow(State state, Page page, int slot, int axis) {
        return axis == 0 ? state.epoch.shear().flow(page.position(slot, 1)) : 0;
    }

    /** When shear begins after growth. */
    static void addFlow(State state) {
        for (Page page : state.store.pages()) {
            for (int slot = 0; slot < page.count(); slot++) {
                page.setMotion(slot, 0, page.position(slot, 0), page.velocity(slot, 0) + flow(state, page, slot, 0));
            }
        }
    }
}
