package dev.carom.store;

import java.util.List;
import java.util.stream.Stream;

/**
 * A worker's copy of the particles of one region, with what the event loop keeps about each.
 *
 * <p>A particle here is a <i>body</i>, named by a handle: a multiple of its index, with room for a code in the low
 * bits. Events visit bodies at random, so these are records, and a neighbour's whole motion shares one cache line. What
 * few events need is kept in columns apart. Positions are as stored, never shifted or wrapped, so arithmetic on them
 * gives the same bits in every region. Not thread-safe.
 */
public final class Bodies extends OffHeap {
    /** The low bits of a handle, which are 0. */
    public static final int HANDLE_BITS = 7;

    public static final int MOST = (int) (OffHeap.MOST_BYTES >> HANDLE_BITS);

    /** This region answers for the body; the others are its halo. */
    public static final int OWNED = 1;

    public static final int FIXED = 2;
    /** Its predictions take the search's general way, as next to an obstacle under gravity. */
    public static final int IRREGULAR = 4;

    public static final int NEAR_WALL = 8;

    /** Taken out of the halo, as too far from the owned bodies to matter any more. */
    public static final int RETIRED = 16;

    /** Its reach has grown too long for searches of the grid to allow for. */
    public static final int OUTLIER = 32;

    /** An uncommonly wide ball is close enough to matter when this body's ball widens. */
    public static final int NEAR_WIDE = 64;

    /** Owned, and too deep in the tile for any other to need it. */
    public static final int INTERIOR = 128;

    /** In the rim of a finished tile, whose script gives its collisions with that tile's interior. */
    public static final int SCRIPTED = 256;

    private static final int FLAG_BITS = 9;

    // The line that neighbours read.
    private static final long X = 0;
    private static final long Y = 8;
    private static final long VX = 16;
    private static final long VY = 24;
    private static final long TIME = 32;
    private static final long CHANGES = 40;
    private static final long Z = 48;
    private static final long VZ = 56;

    // For a disk, the rest of that line; for a sphere, the end of a second.
    private static final long PARTNER_CHANGES = 44;
    private static final long EVENT = 48;
    private static final long LIST_START = 52;
    private static final long LIST_LENGTH_AND_FLAGS = 56;
    private static final long REACH = 60;
    // A region has either lists or cells.
    private static final long LANE = LIST_START;
    private static final long CELL = REACH;

    // For a disk, half a line apart; for a sphere, the start of the second.
    private static final long HISTORY = 0;
    private static final long TRAVEL = 8;
    private static final long RUNNER_UP = 12;
    private static final long ANCHOR = 16;

    private final Traits traits;
    private final boolean spatial;
    private final boolean weighted;
    private final boolean typed;
    private final boolean sized;
    private final int ownShift;
    private final Column[] columns;
    private final List<Column> setByCollisions;
    private final double span;
    private final OffHeap[] values =
            Stream.generate(OffHeap::new).limit(Column.values().length).toArray(OffHeap[]::new);
    private final OffHeap radii = values[Column.RADIUS.ordinal()];
    private final OffHeap masses = values[Column.MASS.ordinal()];
    private final OffHeap species = values[Column.SPECIES.ordinal()];
    private final IntColumn ids = new IntColumn();

    /** The first stands for all owned bodies, so that their events touch no more memory. */
    private final IntColumn deadlines = new IntColumn();

    private int count;
    // The second parts of the records come after all the first.
    private long ownStart;
    private long eventsStart;
    private double commonRadius;

    public Bodies(Traits traits) {
        this.traits = traits;
        spatial = traits.dimensions() == 3;
        weighted = traits.weighted();
        typed = traits.typed();
        sized = traits.sized();
        ownShift = spatial ? 1 : 2;
        columns = Column.neededBy(traits).toArray(Column[]::new);
        setByCollisions = Stream.of(columns).filter(Column::isSetByCollisions).toList();
        span = traits.span();
    }

    public static int handle(int index) {
        return index << HANDLE_BITS;
    }

    public static int index(int body) {
        return body >>> HANDLE_BITS;
    }

    private static long line(int body) {
        return (long) body >> 1;
    }

    private long ownPart(int body) {
        return ownStart + ((long) body >> ownShift);
    }

    private long eventsPart(int body) {
        return eventsStart + line(body);
    }

    public int count() {
        return count;
    }

    /** Sets the number of bodies, each of which is then to be {@linkplain #load loaded}. */
    public void resize(int bodies) {
        count = bodies;
        ownStart = line(handle(bodies));
        eventsStart = spatial ? ownStart : 0;
        reserve(ownPart(handle(bodies)));

        ids.makeRoom(bodies);
        deadlines.makeRoom(bodies + 1L);
        deadlines.set(0, HalfDouble.below(Double.POSITIVE_INFINITY));
        for (Column column : columns) {
            values[column.ordinal()].reserve((long) bodies * column.bytes());
        }
    }

    /** Copies a particle in, with its radius grown by the scale unless it is fixed. */
    public void load(int body, Page page, int slot, double scale, int ownedFlag) {
        boolean fixed = page.isFixed(slot);
        setMotion(body, 0, page.position(slot, 0), page.velocity(slot, 0));
        setMotion(body, 1, page.position(slot, 1), page.velocity(slot, 1));
        if (spatial) {
            setMotion(body, 2, page.position(slot, 2), page.velocity(slot, 2));
        }
        setTime(body, page.time(slot));
        for (Column column : columns) {
            set(column, body, page.get(column, slot));
        }
        if (sized) {
            radii.putDouble((long) index(body) * Double.BYTES, fixed ? page.radius(slot) : page.radius(slot) * scale);
        } else {
            commonRadius = page.radius(slot) * scale;
        }
        putInt(line(body) + CHANGES, 0);
        putInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS, ownedFlag | (fixed ? FIXED : 0));
        ids.set(index(body), page.id(slot));
    }

    /** Copies a body out, to the end of a page. The radius is the one before any growth. */
    public void unload(int body, Page page, double radius) {
        int slot = page.append(id(body));
        for (Column column : columns) {
            page.set(column, slot, column == Column.RADIUS ? radius : get(column, body));
        }
        page.setTime(slot, time(body));
        page.setMotion(slot, 0, x(body), vx(body));
        page.setMotion(slot, 1, y(body), vy(body));
        if (spatial) {
            page.setMotion(slot, 2, z(body), vz(body));
        }
    }

    /** The system must have that column. */
    public double get(Column column, int body) {
        return column.get(values[column.ordinal()], 0, index(body));
    }

    public void set(Column column, int body, double value) {
        column.put(values[column.ordinal()], 0, index(body), value);
    }

    /** Those of the system's columns. */
    public List<Column> setByCollisions() {
        return setByCollisions;
    }

    public int id(int body) {
        return ids.get(index(body));
    }

    public double mass(int body) {
        return weighted ? masses.getDouble((long) index(body) * Double.BYTES) : traits.meanMass();
    }

    public int species(int body) {
        return typed ? species.getInt((long) index(body) * Integer.BYTES) : 0;
    }

    public void setSpecies(int body, int value) {
        species.putInt((long) index(body) * Integer.BYTES, value);
    }

    /** Only for a system that spins, and for disks only about z. */
    public double spin(int body, int axis) {
        return values[Column.spin(axis).ordinal()].getDouble((long) index(body) * Double.BYTES);
    }

    public void setSpin(int body, int axis, double value) {
        values[Column.spin(axis).ordinal()].putDouble((long) index(body) * Double.BYTES, value);
    }

    public double spinSquared(int body) {
        return (spatial ? spin(body, 0) * spin(body, 0) + spin(body, 1) * spin(body, 1) : 0)
                + spin(body, 2) * spin(body, 2);
    }

    public boolean isSpinning() {
        return traits.spinning();
    }

    public double position(int body, int axis) {
        return axis == 0 ? x(body) : axis == 1 ? y(body) : z(body);
    }

    public double velocity(int body, int axis) {
        return axis == 0 ? vx(body) : axis == 1 ? vy(body) : vz(body);
    }

    public void setMotion(int body, int axis, double position, double velocity) {
        putDouble(line(body) + (axis == 0 ? X : axis == 1 ? Y : Z), position);
        setVelocity(body, axis, velocity);
    }

    public void setVelocity(int body, int axis, double velocity) {
        putDouble(line(body) + (axis == 0 ? VX : axis == 1 ? VY : VZ), velocity);
    }

    /** The centre of the ball or the cell that the body stays in. */
    public double anchor(int body, int axis) {
        return getDouble(ownPart(body) + ANCHOR + (long) axis * Double.BYTES);
    }

    public void setAnchor(int body, int axis, double value) {
        putDouble(ownPart(body) + ANCHOR + (long) axis * Double.BYTES, value);
    }

    /** Those of the given flags that the body has. */
    public int flags(int body, int which) {
        return getInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS) & which;
    }

    public boolean has(int body, int anyOf) {
        return flags(body, anyOf) != 0;
    }

    public void raise(int body, int flag) {
        putInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS, getInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS) | flag);
    }

    public int listLength(int body) {
        return getInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS) >>> FLAG_BITS;
    }

    public void lengthenList(int body, int entries) {
        putInt(
                eventsPart(body) + LIST_LENGTH_AND_FLAGS,
                getInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS) + (entries << FLAG_BITS));
    }

    /** Empties the neighbour list and lowers the flags that describe the neighbourhood. */
    public void forgetNeighbours(int body) {
        putInt(eventsPart(body) + LIST_LENGTH_AND_FLAGS, flags(body, OWNED | FIXED | RETIRED | INTERIOR | SCRIPTED));
    }

    /** Makes every event predicted with this body as the partner stale. */
    public void countChange(int body) {
        putInt(line(body) + CHANGES, changes(body) + 1);
    }

    public double x(int body) {
        return getDouble(line(body) + X);
    }

    public double y(int body) {
        return getDouble(line(body) + Y);
    }

    public double z(int body) {
        return getDouble(line(body) + Z);
    }

    public double vx(int body) {
        return getDouble(line(body) + VX);
    }

    public double vy(int body) {
        return getDouble(line(body) + VY);
    }

    public double vz(int body) {
        return getDouble(line(body) + VZ);
    }

    /** Of the stored velocity. */
    public double speedSquared(int body) {
        return vx(body) * vx(body) + vy(body) * vy(body) + (spatial ? vz(body) * vz(body) : 0);
    }

    public boolean isAtRest(int body) {
        return vx(body) == 0 && vy(body) == 0 && (!spatial || vz(body) == 0);
    }

    /** When the velocity last changed, which is when the stored position holds. */
    public double time(int body) {
        return getDouble(line(body) + TIME);
    }

    /** The time as raw bits, which order as times do. */
    public long timeBits(int body) {
        return getLong(line(body) + TIME);
    }

    public void setTime(int body, double value) {
        putDouble(line(body) + TIME, value);
    }

    /** The radius at the start of the epoch. */
    public double radius(int body) {
        return sized ? radii.getDouble((long) index(body) * Double.BYTES) : commonRadius;
    }

    /** The radius that searches go by: two bodies act on each other only within the sum of these. */
    public double range(int body) {
        return span * radius(body);
    }

    /** The earliest event known for the body. */
    public int event(int body) {
        return getInt(eventsPart(body) + EVENT);
    }

    public void setEvent(int body, int value) {
        putInt(eventsPart(body) + EVENT, value);
    }

    public int changes(int body) {
        return getInt(line(body) + CHANGES);
    }

    /** The partner's count of changes when the event was predicted. */
    public int partnerChanges(int body) {
        return getInt(eventsPart(body) + PARTNER_CHANGES);
    }

    public void setPartnerChanges(int body, int value) {
        putInt(eventsPart(body) + PARTNER_CHANGES, value);
    }

    /** How far from its anchor the body may go before its list needs more neighbours. */
    public double reach(int body) {
        return HalfDouble.value(getInt(eventsPart(body) + REACH));
    }

    /** Rounds the reach down to a {@link HalfDouble}. */
    public void setReach(int body, double value) {
        putInt(eventsPart(body) + REACH, HalfDouble.below(value));
    }

    /** A {@link HalfDouble} time before which the body has no event but the one that it holds. */
    public int runnerUp(int body) {
        return getInt(ownPart(body) + RUNNER_UP);
    }

    public void setRunnerUp(int body, int value) {
        putInt(ownPart(body) + RUNNER_UP, value);
    }

    public int listStart(int body) {
        return getInt(eventsPart(body) + LIST_START);
    }

    public void setListStart(int body, int value) {
        putInt(eventsPart(body) + LIST_START, value);
    }

    public int lane(int body) {
        return getInt(eventsPart(body) + LANE);
    }

    public void setLane(int body, int value) {
        putInt(eventsPart(body) + LANE, value);
    }

    public int cell(int body) {
        return getInt(eventsPart(body) + CELL);
    }

    public void setCell(int body, int value) {
        putInt(eventsPart(body) + CELL, value);
    }

    /** A hash of every event in this window that led to the body's state. */
    public long history(int body) {
        return getLong(ownPart(body) + HISTORY);
    }

    public void setHistory(int body, long value) {
        putLong(ownPart(body) + HISTORY, value);
    }

    /** A bound on the path flown in this window, summed over the axes. */
    public float travel(int body) {
        return getFloat(ownPart(body) + TRAVEL);
    }

    public void setTravel(int body, float value) {
        putFloat(ownPart(body) + TRAVEL, value);
    }

    /** How far into the window the body's events still matter to this region. Only a halo's can be set. */
    public double deadline(int body) {
        return HalfDouble.value(deadlines.get((index(body) + 1) & (flags(body, OWNED) - 1)));
    }

    public void setDeadline(int body, double value) {
        deadlines.set(index(body) + 1L, HalfDouble.below(value));
    }

    @Override
    public void close() {
        super.close();
        Stream.of(values).forEach(OffHeap::close);
        ids.close();
        deadlines.close();
    }
}
