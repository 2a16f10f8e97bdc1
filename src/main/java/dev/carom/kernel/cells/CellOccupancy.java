package dev.carom.kernel.cells;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.walls.Walls;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Frame;
import dev.carom.kernel.region.Region;
import dev.carom.store.Bodies;
import dev.carom.store.Branchless;

/**
 * Keeps track of which cell each body is in.
 *
 * <p>An <i>ordinary</i> body is no wider than a cell, and has one lane. A <i>giant</i> has an unbounded lane in every cell
 * near its core, which is what is left of it without a shell as thick as the largest ordinary radius. So whoever searches
 * for ordinary bodies finds the giants too, and a giant burdens only the cells that it covers.
 */
final class CellOccupancy {
    private final Bodies bodies;
    private final CellPlaces places;
    private final Frame frame;
    private final Mesh mesh;
    private final Lanes lanes;
    private final Vicinity vicinity;
    private final boolean spatial;
    private final CellRows rows;
    private Dynamics dynamics;
    private boolean walled;
    private double ordinaryRadius;
    private double grown;
    private int plainCode;

    CellOccupancy(Region region, CellPlaces places, Lanes lanes, CellRows rows, Dynamics dynamics) {
        this.rows = rows;
        this.places = places;
        bodies = region.bodies();
        frame = region.frame();
        mesh = lanes.mesh();
        this.lanes = lanes;
        this.dynamics = dynamics;
        vicinity = new Vicinity(mesh);
        spatial = mesh.dimensions() == 3;
    }

    void begin(Dynamics laws, double end, double largestOrdinary) {
        dynamics = laws;
        places.makeRoom(bodies.count());
        walled = laws.walls().count() > 0;
        ordinaryRadius = largestOrdinary;
        grown = 1 + laws.epoch().growthRate() * end;
        plainCode = frame.isFlat() ? 0 : Mesh.SAME_IMAGE;
    }

    /** What stands for an ordinary body in its lane. */
    int tenant(int body) {
        return body | plainCode | places.displaced(body);
    }

    /** The same for a giant, in the cell that the walk has come to. */
    private int giantTenant(int body) {
        return ((body | plainCode) - vicinity.imageStep()) | Lanes.DISPLACED;
    }

    private boolean isGiant(int body) {
        return bodies.widestRange(body) > ordinaryRadius;
    }

    /** How far from its centre a body must look for lanes. */
    double range(int body) {
        return (bodies.widestRange(body) + ordinaryRadius) * grown;
    }

    /** Finds a body's cell from its position alone, and returns it. */
    int locate(int body, double now) {
        // The row comes first, since it may have slid.
        int row = locate(body, 1, now) + (spatial ? locate(body, 2, now) : 0);
        places.setCell(body, row);
        places.centreOn(body);
        places.setCell(body, row + locate(body, 0, now));
        return places.cell(body);
    }

    private int locate(int body, int axis, double now) {
        double position = position(body, axis, now);
        double local = frame.isFlat() ? position : frame.settle(Bodies.index(body), axis, position);
        return mesh.coordinateAt(axis, local) * mesh.stride(axis);
    }

    /** Less how far its row has slid, for the body that the places are centred on. */
    private double position(int body, int axis, double now) {
        double position = dynamics.flight().position(body, axis, now);
        return axis == 0 ? rows.lessDrift(position, places.centre(1), now) : position;
    }

    /** Sets the flags that depend on the body's cell. */
    void classify(int body) {
        boolean border = mesh.isBorder(places.cell(body));

        if (border || isGiant(body)) {
            places.setIrregular(body);
        }
        if (walled) {
            bodies.lower(body, Bodies.NEAR_WALL);
            bodies.raise(body, border || isNearWall(body) ? Bodies.NEAR_WALL : 0);
        }
    }

    private boolean isNearWall(int body) {
        Walls walls = dynamics.walls();
        places.centreOn(body);
        double radius = bodies.radius(body) * grown;
        for (int wall = 0; wall < walls.count(); wall++) {
            double width = walls.axis(wall) < 0 ? diagonal() : mesh.width(walls.axis(wall));
            if (walls.isWithin(
                    wall,
                    places.centre(0),
                    places.centre(1),
                    spatial ? places.centre(2) : 0,
                    radius + (0.5 + FloatFrame.SLACK) * width)) {
                return true;
            }
        }
        return false;
    }

    private double diagonal() {
        return Math.sqrt(mesh.width(0) * mesh.width(0)
                + mesh.width(1) * mesh.width(1)
                + (spatial ? mesh.width(2) * mesh.width(2) : 0));
    }

    /** Gives a located body its lanes. An ordinary body is not seen until it is written. */
    void admit(int body) {
        if (isGiant(body)) {
            for (walkCore(body); vicinity.next(); ) {
                lanes.hide(lanes.add(vicinity.cell()), giantTenant(body), Lanes.ANYWHERE);
            }
        } else {
            places.setLane(body, lanes.add(places.cell(body)));
            lanes.hide(places.lane(body), tenant(body), Lanes.NOWHERE);
        }
    }

    /** Has everyone solve the body exactly, as they always do a giant. */
    void unbound(int body) {
        if (!isGiant(body)) {
            lanes.hide(places.lane(body), tenant(body), Lanes.ANYWHERE);
        }
    }

    void evict(int body) {
        if (isGiant(body)) {
            for (walkCore(body); vicinity.next(); ) {
                int cell = vicinity.cell();
                vacate(cell, lanes.find(cell, giantTenant(body)));
            }
        } else {
            vacate(places.cell(body), places.lane(body));
        }
    }

    private void vacate(int cell, int lane) {
        places.setLane(lanes.remove(cell, lane), lane);
    }

    private void walkCore(int body) {
        vicinity.centreOn(places.cell(body));
        for (int axis = 0; bodies.has(body, Bodies.FIXED) && axis < mesh.dimensions(); axis++) {
            if (!mesh.wraps(axis)) {
                // An obstacle whose centre is far beyond the border covers only the cells that it really reaches.
                double local = frame.local(Bodies.index(body), axis, bodies.position(body, axis));
                vicinity.moveCentre(axis, (int)
                        Math.floor(Math.max(-1e8, Math.min(1e8, mesh.unboundedCoordinate(axis, local)))));
            }
        }
        vicinity.begin((bodies.widestRange(body) - ordinaryRadius) * grown);
    }

    /** Moves a regular body on to the cell that it is in now, and returns whether that is another. */
    boolean follow(int body, double now) {
        int from = places.cell(body);
        places.centreOn(body);
        int rise = step(body, 1, now);
        if (rows.slide() && rise != 0) {
            relocate(body, now);
            return true;
        }
        int next = from + step(body, 0, now) + rise + (spatial ? step(body, 2, now) : 0);
        if (next == from) {
            return false;
        }
        vacate(from, places.lane(body));
        int cell = mesh.home(next);
        if (cell == next) {
            places.move(body, next - from);
        } else {
            frame.carry(Bodies.index(body), Mesh.SAME_IMAGE + mesh.imageStep(next));
            places.setCell(body, cell);
        }
        if (walled || mesh.isBorder(cell)) {
            classify(body);
        }
        admit(body);
        return true;
    }

    private int step(int body, int axis, double now) {
        double half = 0.5 * mesh.width(axis);
        double apart = position(body, axis, now) - places.centre(axis);
        int step = Branchless.oneIfNegative(Double.doubleToRawLongBits(half - apart))
                - Branchless.oneIfNegative(Double.doubleToRawLongBits(half + apart));

        return step * mesh.stride(axis);
    }

    /** The same for any body. */
    void relocate(int body, double now) {
        evict(body);

        locate(body, now);

        classify(body);
        admit(body);
    }

    /** When a body in a border cell leaves it, or {@link Contact#NEVER}. */
    double exitFromBorder(int body, double now) {
        Flight flight = dynamics.flight();
        double delay = Contact.NEVER;
        places.centreOn(body);
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            int coordinate = mesh.coordinateOf(places.cell(body), axis);
            double exit = (0.5 + FloatFrame.STRAY) * mesh.width(axis);
            double apart = position(body, axis, now) - places.centre(axis);
            double velocity = axis == 0
                    ? rows.lessFlow(flight.velocity(body, 0, now), places.centre(1))
                    : flight.velocity(body, axis, now);
            double fall = dynamics.epoch().pull().down(axis);
            if (coordinate > 0) {
                delay = Math.min(delay, Contact.ofGap(exit + apart, velocity, -fall));
            }
            if (coordinate < mesh.last(axis)) {
                delay = Math.min(delay, Contact.ofGap(exit - apart, -velocity, fall));
            }
        }
        return now + delay;
    }
}
