package dev.carom.kernel.cells;

import org.jspecify.annotations.Nullable;

/** Lists the cells for the few bodies that no stencil serves: giants, those in the border, and those whose floats have no bound. */
final class WideSearch {
    private final Lanes lanes;
    private final FloatFrame floats;
    private final CellOccupancy occupancy;
    private final Vicinity vicinity;
    private final @Nullable SlidingRows rows;

    WideSearch(Lanes lanes, @Nullable SlidingRows rows, FloatFrame floats, CellOccupancy occupancy) {
        this.lanes = lanes;
        this.rows = rows;
        this.floats = floats;
        this.occupancy = occupancy;
        vicinity = new Vicinity(lanes.mesh());
    }

    /** Starts the tasks afresh with those of their first scan, and returns the time until which those serve. */
    double list(Tasks tasks) {
        Scan scan = tasks.scans[0];
        boolean border = lanes.mesh().isBorder(scan.cell);
        double horizon = border ? occupancy.exitFromBorder(scan.body, scan.now) : floats.time(scan.horizon, scan.now);
        tasks.end = 0;
        scan.bounded &= !border && rows == null;
        if (rows != null) {
            rows.listAround(tasks, scan);
            return Math.min(horizon, scan.now + rows.longestDelay());
        }
        vicinity.centreOn(scan.cell);
        vicinity.begin(occupancy.range(scan.body));
        float margin = floats.marginFor(2 * vicinity.widest());
        scan.contact += margin;
        scan.margin += margin;
        while (vicinity.next()) {
            tasks.add(
                    scan,
                    lanes,
                    vicinity.cell(),
                    vicinity.imageStep(),
                    floats.length(vicinity.offset(0)) - scan.x,
                    floats.length(vicinity.offset(1)) - scan.y,
                    floats.length(vicinity.offset(2)) - scan.z,
                    scan.vx);
        }
        return horizon;
    }
}
