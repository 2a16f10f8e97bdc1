package dev.carom.kernel.cells;

import dev.carom.kernel.search.EventList;

/** Sets a {@linkplain Scans scan} up for each body of a stretch of events, and enters its motion in its lane. */
final class Aiming {
    final Horizons horizons = new Horizons();

    private final Tasks tasks;
    private final Scans scans;
    private final Mesh mesh;
    private final Lanes lanes;
    private final CellPlaces places;
    private final FloatFrame floats;
    private final CellOccupancy occupancy;

    Aiming(Tasks tasks, Lanes lanes, CellPlaces places, FloatFrame floats, CellOccupancy occupancy) {
        this.tasks = tasks;
        scans = tasks.scans;
        this.lanes = lanes;
        this.places = places;
        this.floats = floats;
        this.occupancy = occupancy;
        mesh = lanes.mesh();
    }

    /** Reads what aiming and listing need, so that it is in the cache. */
    int touch(EventList events, long from, long to) {
        int sum = 0;
        for (long at = from; at != to; at += EventList.STEP) {
            sum += places.cell(events.body(at));
        }
        int row = mesh.stride(1);
        for (long at = from; at != to; at += EventList.STEP) {
            int body = events.body(at);
            int cell = places.cell(body);
            if (!places.isIrregular(body)) {
                sum += mesh.count(cell - row)
                        + mesh.count(cell)
                        + mesh.count(cell + row)
                        + lanes.touch(places.lane(body));
            }
        }
        return sum;
    }

    /** Returns, as bits, the scans that their ways do not serve. Everyone is to solve their bodies. */
    long aim(EventList events, long from, int count, CellPass aim) {
        convert(events, from, count);
        aim.run(lanes.floats(), tasks, count);
        floats.allowForGrowth(events, from, count);
        long unserved = 0;
        for (int scan = writeWhileServed(events, from, 0, count);
                scan < count;
                scan = writeWhileServed(events, from, scan + 1, count)) {
            occupancy.unbound(events.body(from + scan * EventList.STEP));

            unserved |= 1L << scan;
        }
        return unserved;
    }

    private void convert(EventList events, long from, int count) {
        for (int scan = 0; scan < count; scan++) {
            long at = from + scan * EventList.STEP;
            int body = events.body(at);
            int cell = places.cell(body);
            floats.convert(scan, body, events.time(at));
            scans.set(Scans.CELL, scan, cell);
            scans.set(Scans.TENANT, scan, occupancy.tenant(body));
            scans.setFloat(Scans.SIGHT, scan, horizons.next(mesh.count(cell)));
        }
    }

    private int writeWhileServed(EventList events, long from, int first, int count) {
        for (int scan = first; scan < count; scan++) {
            int body = events.body(from + scan * EventList.STEP);
            if (!floats.isBounded(scan) || places.isIrregular(body)) {
                return scan;
            }
            floats.enterFallingFrame(scan);
            lanes.write(places.lane(body), scans.get(Scans.TENANT, scan), scans, scan);
        }
        return count;
    }
}
