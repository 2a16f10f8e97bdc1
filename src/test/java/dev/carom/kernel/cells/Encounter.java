package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Gravity;
import dev.carom.dynamics.Shear;
import dev.carom.dynamics.Shift;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.Approach;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Window;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.ScreenKind;
import dev.carom.model.Pair;
import dev.carom.model.Physics;
import dev.carom.store.Bodies;
import dev.carom.store.Column;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;
import dev.carom.store.Spans;
import dev.carom.store.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Two bodies in a mesh or in each other's lists, in units, at a place and under laws that are drawn at random. Each encounter is built backwards
 * from its contact: one body is written into its lane, and later the other is screened against it.
 */
public final class Encounter implements AutoCloseable {

    /** The horizon is the earlier of the two bodies'. */
    public record Outcome(double now, double bound, double exact, double horizon) {}

    private static final int CELLS = 8;
    public static final int WRITTEN = Bodies.handle(0);
    public static final int SCREENED = Bodies.handle(1);

    private final SplittableRandom random;
    private final int dimensions;
    private final double width;
    private final double origin;
    private final double reference;
    private final double span;
    private final double speed;
    private final Epoch epoch;
    private final Bodies bodies;
    private final Dynamics dynamics;
    private final Shift noShift;
    private final Mesh mesh;
    private final Lanes lanes;

    private final FloatFrame floats;
    private final ScalarCellScreen screen;
    private final Tasks tasks;
    private final Scans scans;
    private final Region region;
    private final EventList single = new EventList();
    private final CellPlaces places;
    private final World world;
    private final CellRows rows;

    /** Of the core and of each step. */
    private final double[] ranges;

    public Encounter(long seed) {
        this(seed, false);
    }

    /** Lists screen only hard balls that neither grow nor are sheared. */
    public Encounter(long seed, boolean plain) {
        random = new SplittableRandom(seed);
        dimensions = random.nextInt(2, 4);
        double diameter = pick(1, 1e-6, 1e6);
        double sizeRatio = pick(1, 1, 1.4, 100);
        int law = plain ? 3 * random.nextInt(2) : random.nextInt(4);
        boolean stepped = !plain && law != 1 && random.nextInt(3) == 0;
        ranges = stepped ? new double[] {1, pick(1.002, 1.2), pick(1.5, 4)} : new double[] {1};
        double reach = stepped ? 1.001 * ranges[2] : 1;
        width = reach * diameter * pick(1.1, 3, 3, 20);
        origin = pick(0, 0, plain ? 1e6 : law == 2 ? 1e8 : 1e9) * diameter;
        // A gas that has cooled by twenty decades is 1e10 times slower.
        speed = pick(1, 1e-10, 1e7);
        span = pick(0.3, 10, 50) * width / speed;
        reference = pick(0, 1) * span;
        double gravity = law == 0 ? pick(0.01, 1) * speed / span : 0;
        double growthRate = law == 1 ? pick(1e-6, 0.01) / span : 0;
        // The flow at the mesh is slow, or a thousand times faster than that between two rows.
        Shear shear = law == 2
                ? new Shear(0, pick(-1.5, 0.01, 1.5) / span, 2 * (origin + pick(4, 1000) * width))
                : Shear.NONE;
        epoch = new Epoch(
                1, 0, reference + span, 1, growthRate, Gravity.downwards(gravity), 0, 1, List.of(), shear, false);

        Physics physics = Physics.builder()
                .dimensions(dimensions)
                .pairs(
                        stepped
                                ? List.of(Pair.of("A", "A")
                                        .withSteps(List.of(new Pair.Step(ranges[1], 1), new Pair.Step(ranges[2], -1))))
                                : List.of())
                .build();
        Space space = new Space(physics, new double[] {width * CELLS, width * CELLS, width * CELLS});
        double radius = 0.5 * diameter;
        Traits traits = new Traits(
                dimensions,
                2,
                2,
                radius / sizeRatio,
                radius,
                radius,
                radius,
                1,
                0,
                1,
                false,
                List.of("A"),
                1,
                false,
                stepped,
                law == 2,
                Spans.equal(reach, 1, 0));
        bodies = new Bodies(traits);
        bodies.resize(2);
        try (ParticleStore store = new ParticleStore(traits)) {
            Page page = store.pool().take();
            int large = random.nextInt(2);
            for (int id = 0; id < 2; id++) {
                int slot = page.append(id);
                // A page is not cleared, and what it held could pass for the record of a step.
                Column.neededBy(traits).forEach(column -> page.set(column, slot, 0));
                if (traits.sized()) {
                    page.set(Column.RADIUS, slot, id == large ? radius : radius / sizeRatio);
                }
                bodies.load(Bodies.handle(id), page, slot, 1, Bodies.OWNED);
            }
        }
        world = new World(physics, space, traits);
        dynamics = Dynamics.of(world, epoch, bodies);
        tasks = new Tasks(dimensions, stepped);
        scans = tasks.scans;

        tasks.shells.fit(world, epoch);
        noShift = new Shift(space);

        mesh = new Mesh(dimensions);
        for (int axis = 0; axis < dimensions; axis++) {
            mesh.shape(axis, origin, width * (1 + 0.1 * axis), CELLS);
        }
        mesh.build();
        region = new Region(world);
        region.frame().resize(2, false);
        places = new CellPlaces(mesh, region.frame());
        places.makeRoom(2);
        lanes = new Lanes(mesh, traits.sized());
        lanes.reset(1);
        rows = traits.sheared() ? new SlidingRows(lanes) : new CellRows(lanes);
        floats = new FloatFrame(bodies, mesh, places, traits.sized(), rows, scans);
        if (!floats.calibrate(dynamics, space, reference, reference + span, 1.5 * span, reach * radius, speed)) {
            throw new AssertionError("the mesh is refused");
        }
        rows.begin(epoch, reference);
        rows.calibrate(floats, scans.edges[0], 1.5 * span, 0);

        tasks.ways.build(mesh, floats);
        screen = new ScalarCellScreen(new ScreenKind(dimensions == 3, traits.sized(), stepped));
    }

    boolean grows() {
        return epoch.isGrowing();
    }

    public World world() {
        return world;
    }

    public Bodies bodies() {
        return bodies;
    }

    public Window window() {
        return new Window(epoch, reference, reference + span, List.of());
    }

    /** Sets both bodies' states, each at the time when it is predicted, and returns the exact time of their contact. */
    public double arrange(Approach approach) {
        double flight = Math.min(0.2 * span, 0.2 * width / speed);
        double written = reference + random.nextDouble() * (span - 2 * flight);
        double now = written + pick(0, 1) * random.nextDouble() * flight;
        double delay = switch (approach) {
            case TOUCHING -> flight * decades(-18, -4);
            case OVERLAPPING -> 0;
            default -> flight * random.nextDouble();
        };
        aimAtContact(approach, written, now, now + delay);
        return dynamics.contact().time(SCREENED, WRITTEN, noShift, epoch.end());
    }

    /** Null if the engine would not trust the floats of one of the two, and so solve the pair exactly. */
    Outcome stage(Approach approach) {
        double exact = arrange(approach);
        boolean trusted = aim(WRITTEN, 8);
        double horizon = floats.time(scans.horizonKey(0), bodies.time(WRITTEN));
        int lane = lanes.add(places.cell(WRITTEN));
        lanes.write(lane, WRITTEN, scans, 0);

        trusted &= aim(SCREENED, (float) pick(0.1, 8));
        rows.list(tasks, 1);
        screen.run(lanes.floats(), tasks, 1);
        lanes.remove(places.cell(WRITTEN), lane);

        double now = bodies.time(SCREENED);
        horizon = Math.min(epoch.end(), Math.min(horizon, floats.time(scans.horizonKey(0), now)));
        double bound = scans.get(Scans.DOUBTFUL, 0) > 0
                ? now
                : floats.time(Math.min(scans.get(Scans.BEST, 0), scans.horizonKey(0)), now);
        return trusted ? new Outcome(now, bound, exact, horizon) : null;
    }

    private boolean aim(int body, float sight) {
        enterCell(body, bodies.time(body));
        single.makeRoom(1);
        single.set(0, body, Events.REVIEW, bodies.time(body));
        floats.convert(0, body, bodies.time(body));
        scans.set(Scans.CELL, 0, places.cell(body));
        scans.setFloat(Scans.SIGHT, 0, sight);
        new ScalarAim().run(lanes.floats(), tasks, 1);
        floats.allowForGrowth(single, 0, 1);
        boolean bounded = floats.isBounded(0);
        floats.enterFallingFrame(0);
        return bounded;
    }

    private void aimAtContact(Approach approach, double written, double now, double contact) {
        double[] normal = direction();
        double[] relative = direction();
        double inward = approach == Approach.GRAZING ? decades(-9, -2) : random.nextDouble();
        int edge = random.nextInt(ranges.length);
        inward *= edge == 0 ? 1 : pick(1, -1);
        double along = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            along += relative[axis] * normal[axis];
        }
        double distance = (bodies.radius(WRITTEN) + bodies.radius(SCREENED)) * epoch.scaleAt(contact);
        distance *= ranges[edge] * (approach == Approach.OVERLAPPING ? 1 - Math.signum(inward) * decades(-15, -1) : 1);
        double common = approach == Approach.UNEQUAL_SPEEDS ? decades(-12, 0) : 1;
        double apart = approach == Approach.EQUAL_VELOCITIES ? decades(-9, -2) : 1;
        double[] drift = direction();
        int slow = random.nextInt(2);
        for (int axis = 0; axis < dimensions; axis++) {
            double flow = axis == 0 ? epoch.shear().flow(origin + 4 * width) : 0;
            double position = origin + width * (3.5 + random.nextDouble()) + flow * (contact - reference);
            double velocity = speed * common * drift[axis] + flow;
            double difference = speed * apart * (relative[axis] - (along + inward) * normal[axis]);
            flyBack(WRITTEN, axis, position, velocity - slow * difference, contact - written);
            flyBack(
                    SCREENED,
                    axis,
                    position + distance * normal[axis],
                    velocity + (1 - slow) * difference,
                    contact - now);
        }
        bodies.setTime(WRITTEN, written);
        bodies.setTime(SCREENED, now);
    }

    private void flyBack(int body, int axis, double position, double velocity, double time) {
        double gravity = axis == 1 ? epoch.gravity() : 0;
        bodies.setMotion(body, axis, Flight.height(position, velocity, -time, gravity), velocity + gravity * time);
    }

    private void enterCell(int body, double time) {
        int cell = 0;
        for (int axis = dimensions - 1; axis >= 0; axis--) {
            double position = dynamics.flight().position(body, axis, time);
            int coordinate =
                    mesh.coordinateAt(axis, axis == 0 ? rows.lessDrift(position, places.centre(1), time) : position);
            cell += coordinate * mesh.stride(axis);
            places.setCell(body, cell);
            places.centreOn(body);
        }
    }

    private double[] direction() {
        double[] vector = new double[dimensions];
        Arrays.setAll(vector, axis -> random.nextGaussian());
        double length = Math.sqrt(Arrays.stream(vector).map(part -> part * part).sum());
        Arrays.setAll(vector, axis -> vector[axis] / length);
        return vector;
    }

    private double decades(double from, double to) {
        return Math.pow(10, random.nextDouble(from, to));
    }

    private double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Override
    public void close() {
        bodies.close();
        mesh.close();
        lanes.close();
        single.close();
        tasks.close();
        places.close();
        region.close();
    }
}
