package dev.carom.kernel.cells;

import dev.carom.kernel.Agenda;
import org.jspecify.annotations.Nullable;

/** Predicts for the few bodies that no stencil serves: giants, those in the border, and those whose floats have no bound. */
final class WideSearch {
    /** All is built anew once this share of the bodies have had to do without the screen, as floats wear out with age. */
    private static final double WORN = 0.125;

    private final Mesh mesh;
    private final Stencils stencils;
    private final Gauge gauge;
    private final Tenancy tenancy;
    private final Solver solver;
    private final Agenda agenda;
    private final Vicinity vicinity;
    private final @Nullable SlidingRows rows;
    private long wearLeft;
    private boolean anyLost;

    WideSearch(
            Mesh mesh,
            Stencils stencils,
            @Nullable SlidingRows rows,
            Gauge gauge,
            Tenancy tenancy,
            Solver solver,
            Agenda agenda) {
        this.rows = rows;
        this.mesh = mesh;
        this.stencils = stencils;
        this.gauge = gauge;
        this.tenancy = tenancy;
        this.solver = solver;
        this.agenda = agenda;
        vicinity = new Vicinity(mesh);
    }

    void reset(int bodies) {
        wearLeft = (long) (WORN * bodies) + 64;
        anyLost = false;
    }

    /** Whether some body cannot be followed through the cells at all. */
    boolean anyLost() {
        return anyLost;
    }

    boolean isWorn() {
        return anyLost || wearLeft < 0;
    }

    /** The time of the first event of a body that the scan is aimed for. */
    long predict(int body, double now, Scan scan) {
        boolean border = mesh.isBorder(scan.cell);
        boolean bounded = scan.bounded && !border;
        if (!bounded) {
            wearLeft--;
            anyLost |= gauge.isTooFast(body);
        }
        double horizon = border ? tenancy.exitFromBorder(body, now) : gauge.time(scan.horizon, now);
        long best = rows == null ? walk(body, now, scan, bounded, horizon) : slide(body, now, scan, rows, horizon);
        tenancy.unbound(body);
        return agenda.withLoneEvents(body, best);
    }

    /** If the cells are too full to list, the prediction is not whole. All is then built anew before any event. */
    private long slide(int body, double now, Scan scan, SlidingRows sliding, double horizon) {
        anyLost |= !sliding.listAround(scan);
        return solver.solveListed(body, scan, agenda.holdReach(body, Math.min(horizon, now + sliding.longestDelay())));
    }

    private long walk(int body, double now, Scan scan, boolean bounded, double horizon) {
        long best = agenda.holdReach(body, horizon);
        vicinity.centreOn(scan.cell);
        vicinity.begin(tenancy.range(body));
        float margin = gauge.marginFor(2 * vicinity.widest());
        scan.contact += margin;
        scan.margin += margin;
        scan.cell = 0;
        scan.stencil = Stencils.CUSTOM;
        for (boolean more = vicinity.next(); more; ) {
            int imageStep = vicinity.imageStep();
            int at = Stencils.CUSTOM;
            do {
                stencils.set(
                        at,
                        vicinity.cell(),
                        gauge.length(vicinity.offset(0)),
                        gauge.length(vicinity.offset(1)),
                        gauge.length(vicinity.offset(2)));
                at += Stencils.STEP;
                more = vicinity.next();
            } while (more && at < Stencils.MOST_CELLS * Stencils.STEP && vicinity.imageStep() == imageStep);
            scan.stencilEnd = at;
            scan.bounded = bounded;
            if (solver.list(scan)) {
                solver.screen(scan);
            }
            best = solver.solve(body, now, scan, imageStep, best);
        }
        return best;
    }
}
