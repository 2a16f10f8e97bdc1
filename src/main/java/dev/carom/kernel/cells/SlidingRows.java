package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Shear;
import dev.carom.kernel.region.Frame;
import dev.carom.kernel.search.DelayKeys;
import dev.carom.store.Bodies;

/**
 * The cells under shear. Each row along x slides with the flow at its centre, from where it was at the reference time, so
 * bodies change cells only by their velocities less the flow. The rows beyond a periodic face slide in just the same way.
 *
 * <p>A cell's centre is where it was at the reference time, and a lane holds a body's motion as the cell sees it. A
 * stencil names only the rows to scan. Which of their cells are near is worked out for each scan.
 */
final class SlidingRows {
    /** With fewer, a pair could be more periods apart than an image code holds. */
    private static final int LEAST_COLUMNS = 3;

    /** The cells are built anew after this, which keeps the floats of offsets below {@link #FURTHEST}. */
    private static final double MOST_STRAIN = 4;

    /** In cells. */
    static final int FURTHEST = 7;

    /** How far two rows may slide apart until a horizon, in cells. */
    private static final double MOST_SLIDE = 1;

    /** Makes a cast round down. */
    private static final int BIAS = 64;

    private final CellPlaces places;

    private final Mesh mesh;
    private final Lanes lanes;
    private final Stencils stencils;

    private Shear shear = Shear.NONE;
    private double reference;
    private int columns;
    private int slidColumns;

    // In the units of the floats.
    private float width;
    private float perWidth;
    private float reach;
    private float rate;
    private float slidRest;
    private float furthestHorizon;

    SlidingRows(CellPlaces places, Lanes lanes, Stencils stencils) {
        this.places = places;

        this.lanes = lanes;
        this.stencils = stencils;
        mesh = lanes.mesh();
    }

    /** Lines the rows up, before any body is located. */
    void begin(Epoch epoch, double now) {
        shear = epoch.shear();
        reference = now;
    }

    /**
     * Returns false if the mesh is too short along x.
     *
     * @param slide how far along x the rows beyond the upper face are at the reference time, at most half a period
     */
    boolean calibrate(FloatFrame floats, double timeUnit, double slide) {
        columns = mesh.last(0) - 1;
        width = floats.length(mesh.width(0));
        perWidth = 1 / width;
        reach = width - floats.edge(0);
        rate = (float) (shear.rate() * timeUnit);
        slidColumns = (int) Math.rint(slide / mesh.width(0));
        slidRest = floats.length(slide - slidColumns * mesh.width(0));
        furthestHorizon = (float) Math.min(4, longestDelay() / timeUnit);
        return columns >= LEAST_COLUMNS;
    }

    /** When the rows have slid too far apart. */
    double expiry() {
        double strain = Math.min(MOST_STRAIN, (columns - LEAST_COLUMNS + 0.5) * mesh.width(0) / mesh.width(1));
        return reference + strain / Math.abs(shear.rate());
    }

    /** No horizon may be further off. */
    double longestDelay() {
        return MOST_SLIDE * mesh.width(0) / (mesh.width(1) * Math.abs(shear.rate()));
    }

    /** The bits of a delay between half of that and all of it.  Horizons that tie would crowd into one day. */
    int horizonBits(int body) {
        return Float.floatToRawIntBits(furthestHorizon) - ((Bodies.index(body) * 0x9E3779B9) >>> 9);
    }

    /** The velocity of the body's cell along an axis. */
    double velocity(int body, int axis) {
        return axis == 0 ? shear.flow(places.centre(body, 1)) : 0;
    }

    /** How far that cell has slid. */
    double drift(int body, int axis, double now) {
        return velocity(body, axis) * (now - reference);
    }

    /** Adds the cells that the path of an aimed body comes near. */
    void list(Tasks tasks, Scan scan) {
        list(tasks, scan, reach, DelayKeys.delay(scan.horizon));
    }

    /** The same for a body anywhere in its cell, which may be in the border, until the longest delay. */
    void listAround(Tasks tasks, Scan scan) {
        int sides = 0;
        for (int axis = 1; axis < mesh.dimensions(); axis++) {
            int coordinate = mesh.coordinateOf(scan.cell, axis);
            sides |= ((coordinate > 0 ? 1 : 0) | (coordinate < mesh.last(axis) ? 2 : 0)) << (2 * axis);
        }
        scan.sides = sides;
        scan.x = 0;
        scan.vx = 0;
        list(tasks, scan, reach + (float) (0.5 + FloatFrame.SLACK) * width, furthestHorizon);
    }

    private void list(Tasks tasks, Scan scan, float within, float delay) {
        int ownColumn = mesh.coordinateOf(scan.cell, 0);
        for (long at = stencils.start(scan.sides); at != stencils.end(scan.sides); at += Stencils.STEP) {
            int neighbour = scan.cell + stencils.step(at);
            int imageStep = mesh.imageStep(neighbour);
            int imageY = imageStep == 0 ? 0 : Frame.imageAlong(Mesh.SAME_IMAGE + imageStep, 1);
            float rowVx = rate * stencils.offset(at, 1);
            float ownVx = scan.vx - rowVx;
            float offsetX = rowVx * scan.age - imageY * slidRest - scan.x;
            float half = 0.5f * ownVx * delay;
            float middle = half - offsetX;
            float around = within + Math.abs(half);
            int first = (int) ((middle - around) * perWidth + BIAS) - BIAS + 1;
            int last = (int) ((middle + around) * perWidth + BIAS) - BIAS;
            int column = ownColumn + first + imageY * slidColumns;
            for (; column < 1; column += columns) {
                imageStep++;
            }
            int row = mesh.home(neighbour) - ownColumn * mesh.stride(0);
            for (int step = first; step <= last; step++, column++) {
                for (; column > columns; column -= columns) {
                    imageStep--;
                }
                tasks.add(
                        scan,
                        lanes,
                        row + column * mesh.stride(0),
                        imageStep,
                        offsetX + step * width,
                        stencils.offset(at, 1) - scan.y,
                        stencils.offset(at, 2) - scan.z,
                        ownVx);
            }
        }
    }
}
