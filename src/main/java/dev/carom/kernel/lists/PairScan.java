package dev.carom.kernel.lists;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.grid.Found;
import dev.carom.kernel.QuickContact;
import dev.carom.kernel.Region;

/**
 * Works out the contact times of many pairs. Nothing in a loop waits for a result: the processor can hold only a few such
 * instructions, so results are stored and compared later. Every pair is solved: a scalar screen would cost nearly as much.
 */
final class PairScan extends QuickContact {
    private final NeighbourLists lists;

    PairScan(World world, Epoch epoch, Region region, NeighbourLists lists) {
        super(world, epoch, region);
        this.lists = lists;
    }

    /** Fills in the delays of a body whose own time is the later of every pair, so that it need not be moved. */
    void afterChange(int body, Delays delays) {
        double now = bodies.time(body);
        double x = bodies.x(body);
        double y = bodies.y(body);
        double z = spatial ? bodies.z(body) : 0;
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        double radius = bodies.radius(body);
        long at = Delays.FIRST;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            delays.set(at, delay(body, lists.entry(place), now, x, y, z, vx, vy, vz, radius));
            at += Delays.STEP;
        }
        delays.endAt(at);
    }

    /** Fills in the times of any body, from a position in its list on. */
    void at(int body, int first, double now, Delays delays) {
        long at = Delays.FIRST;
        for (long place = lists.place(body, first), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            delays.set(at, time(body, lists.entry(place)), now);
            at += Delays.STEP;
        }
        delays.endAt(at);
    }

    void times(long[] pairs, int count, double[] times) {
        for (int k = 0; k < count; k++) {
            times[k] = time(Found.first(pairs[k]), Found.second(pairs[k]));
        }
    }
}
