package dev.carom.kernel.cells;

import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.ScreenKind;
import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The screen a block at a time. For stepped potentials it bounds the time until a pair leaves its {@linkplain Shells
 * shell} either way.
 *
 * <p>Vectors stay in registers only if a method has one flat loop, is not much larger than these, and no variable of it
 * starts from a static vector. So the work is cut into passes, which {@link CellScreens} names.
 */
final class VectorCellScreen {

    static final VectorShape SHAPE = VectorShape.forBitSize(Lanes.WIDTH * Float.SIZE);
    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);

    static final int[] SLOTS = IntStream.range(0, Lanes.WIDTH).toArray();

    // The columns that a task's pairs have between the passes.
    static final int STEPPED_PAIRS = Tasks.columns(true) * Lanes.WIDTH;
    static final int DOT = Tasks.KEY;
    static final int APART_SQUARED = Tasks.CLEAR;
    static final int SPEED_SQUARED = 2 * Lanes.WIDTH;
    static final int CONTACT = 3 * Lanes.WIDTH;
    static final int OVERLAP = SPEED_SQUARED;
    static final int DISCRIMINANT = CONTACT;
    static final int INNER = 4 * Lanes.WIDTH;
    static final int OUTER = 5 * Lanes.WIDTH;

    private VectorCellScreen() {}

    /** Leaves the terms of each root, or for steps each pair's motion and the innermost shell. */
    public static final class Measure implements CellScreen {
        private static final ScreenKind KIND = ScreenKind.ofCopy(MethodHandles.lookup());
        private static final boolean SPATIAL = KIND.spatial();
        private static final boolean SIZED = KIND.sized();
        private static final boolean STEPPED = KIND.stepped();
        private static final int PAIRS = Tasks.columns(STEPPED) * Lanes.WIDTH;
        private static final int RADIUS = Lanes.radiusColumn(SPATIAL);

        @Override
        public void run(float[] lanes, Tasks tasks, int scans) {
            Stencils stencils = tasks.stencils;
            int[] pairs = tasks.pairs;
            for (long at = 0, end = tasks.end, next = 0; at != end; at += Tasks.STEP, next += PAIRS) {
                int to = Lanes.inRange((int) next);
                int block = Lanes.inRange(tasks.block(at));
                int way = tasks.way(at);
                Scan scan = tasks.scans[tasks.scan(at)];
                FloatVector age = FloatVector.broadcast(FLOATS, scan.age);
                FloatVector vx = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VX);
                FloatVector vy = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VY);
                FloatVector dx = vx.mul(age)
                        .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.X))
                        .add(stencils.offset(way, 0) - scan.x);
                FloatVector dy = vy.mul(age)
                        .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Y))
                        .add(stencils.offset(way, 1) - scan.y);
                FloatVector du = vx.sub(scan.vx - stencils.flow(way));
                FloatVector dv = vy.sub(scan.vy);
                FloatVector dot = dx.mul(du).add(dy.mul(dv));
                FloatVector speedSquared = du.mul(du).add(dv.mul(dv));
                FloatVector apartSquared = dx.mul(dx).add(dy.mul(dy));
                if (SPATIAL) {
                    FloatVector vz = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VZ);
                    FloatVector dz = vz.mul(age)
                            .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Z))
                            .add(stencils.offset(way, 2) - scan.z);
                    FloatVector dw = vz.sub(scan.vz);
                    dot = dot.add(dz.mul(dw));
                    speedSquared = speedSquared.add(dw.mul(dw));
                    apartSquared = apartSquared.add(dz.mul(dz));
                }
                FloatVector contact = FloatVector.broadcast(FLOATS, scan.contact);
                if (SIZED) {
                    contact = contact.add(FloatVector.fromArray(FLOATS, lanes, block + RADIUS));
                }
                if (STEPPED) {
                    dot.reinterpretAsInts().intoArray(pairs, to + DOT);
                    speedSquared.reinterpretAsInts().intoArray(pairs, to + SPEED_SQUARED);
                    apartSquared.reinterpretAsInts().intoArray(pairs, to + APART_SQUARED);
                    contact.reinterpretAsInts().intoArray(pairs, to + CONTACT);
                    contact.mul(tasks.shells.inner(0)).reinterpretAsInts().intoArray(pairs, to + INNER);
                    contact.mul(tasks.shells.outer(0)).reinterpretAsInts().intoArray(pairs, to + OUTER);
                } else {
                    FloatVector overlap = apartSquared.mul(-DelayKeys.SHRINK).add(contact.mul(contact));
                    dot.reinterpretAsInts().intoArray(pairs, to + DOT);
                    overlap.reinterpretAsInts().intoArray(pairs, to + OVERLAP);
                    dot.mul(dot)
                            .add(speedSquared.mul(overlap))
                            .reinterpretAsInts()
                            .intoArray(pairs, to + DISCRIMINANT);
                    FloatVector.fromArray(FLOATS, lanes, block + Lanes.TENANT)
                            .reinterpretAsInts()
                            .and(overlap.reinterpretAsInts())
                            .intoArray(pairs, to + Tasks.CLEAR);
                }
            }
        }
    }

    static FloatVector floats(int[] pairs, int at) {
        return IntVector.fromArray(INTS, pairs, at).reinterpretAsFloats();
    }

    /** Moves each pair outwards from shell to shell, until it is in its own. */
    public static final class FindShells implements CellScreen {

        @Override
        public void run(float[] lanes, Tasks tasks, int scans) {
            for (int shell = 1; shell < tasks.shells.count(); shell++) {
                int[] pairs = tasks.pairs;
                float innerShare = tasks.shells.inner(shell);
                float outerShare = tasks.shells.outer(shell);
                for (int at = 0, to = 0, end = tasks.end; at != end; at += Tasks.STEP, to += STEPPED_PAIRS) {
                    FloatVector outer = floats(pairs, to + OUTER);
                    FloatVector exit = outer.sub(2 * tasks.scans[tasks.scan(at)].margin);
                    VectorMask<Float> beyond = exit.mul(exit.abs()).lt(floats(pairs, to + APART_SQUARED));
                    FloatVector contact = floats(pairs, to + CONTACT);
                    floats(pairs, to + INNER)
                            .blend(contact.mul(innerShare), beyond)
                            .reinterpretAsInts()
                            .intoArray(pairs, to + INNER);
                    outer.blend(contact.mul(outerShare), beyond)
                            .reinterpretAsInts()
                            .intoArray(pairs, to + OUTER);
                }
            }
        }
    }

    /** Leaves the bits of a delay in place of each key. */
    public static final class LeaveShells implements CellScreen {

        @Override
        public void run(float[] lanes, Tasks tasks, int scans) {
            int[] pairs = tasks.pairs;
            for (int at = 0, to = 0, end = tasks.end; at != end; at += Tasks.STEP, to += STEPPED_PAIRS) {
                float margin = tasks.scans[tasks.scan(at)].margin;
                FloatVector dot = floats(pairs, to + DOT);
                FloatVector speedSquared = floats(pairs, to + SPEED_SQUARED);
                FloatVector apartSquared = floats(pairs, to + APART_SQUARED);
                FloatVector entry = floats(pairs, to + INNER).add(margin);
                FloatVector exit = floats(pairs, to + OUTER).sub(2 * margin);
                FloatVector overlap = apartSquared.mul(-DelayKeys.SHRINK).add(entry.mul(entry));
                FloatVector inner = dot.mul(dot).add(speedSquared.mul(overlap));
                // A pair that gets to the inner end does so first.
                VectorMask<Float> inwards = dot.lt(0).and(inner.compare(VectorOperators.GE, 0));
                FloatVector closing = dot.mul(dot)
                        .add(speedSquared.mul(exit.mul(exit).sub(apartSquared)))
                        .blend(inner, inwards)
                        .sqrt()
                        .sub(dot);
                closing.blend(overlap.neg(), inwards)
                        .div(speedSquared.blend(closing, inwards))
                        .reinterpretAsInts()
                        .intoArray(pairs, to + Tasks.KEY);
                overlap.reinterpretAsInts()
                        .and(FloatVector.fromArray(FLOATS, lanes, tasks.block(at) + Lanes.TENANT)
                                .reinterpretAsInts())
                        .intoArray(pairs, to + Tasks.CLEAR);
            }
        }
    }

    /** Makes the keys, and finds the least two that each scan has in each lane. */
    public static final class Rank implements CellScreen {
        private static final ScreenKind KIND = ScreenKind.ofCopy(MethodHandles.lookup());
        private static final boolean STEPPED = KIND.stepped();
        private static final int PAIRS = Tasks.columns(STEPPED) * Lanes.WIDTH;

        @Override
        public void run(float[] lanes, Tasks tasks, int scans) {
            int[] pairs = tasks.pairs;
            int[] leaders = tasks.leaders;
            IntVector best = IntVector.broadcast(INTS, DelayKeys.MISS);
            IntVector second = best;
            IntVector cleared = IntVector.broadcast(INTS, 0);
            IntVector slots = IntVector.fromArray(INTS, SLOTS, 0).add(Integer.MIN_VALUE);

            int before = -1;
            for (long at = 0, end = tasks.end, next = 0; at != end; at += Tasks.STEP, next += PAIRS) {
                int from = Lanes.inRange((int) next);
                IntVector clear =
                        IntVector.fromArray(INTS, pairs, from + Tasks.CLEAR).lanewise(VectorOperators.ASHR, 31);
                IntVector key = (STEPPED
                                ? IntVector.fromArray(INTS, pairs, from + Tasks.KEY)
                                        .or(clear.not())
                                : floats(pairs, from + OVERLAP)
                                        .div(floats(pairs, from + DOT)
                                                .sub(floats(pairs, from + DISCRIMINANT)
                                                        .sqrt()))
                                        .reinterpretAsInts())
                        .and(~DelayKeys.SLOT_MASK)
                        .add(slots);
                key.intoArray(pairs, from + Tasks.KEY);
                slots = slots.add(Lanes.WIDTH).and(Integer.MIN_VALUE | DelayKeys.SLOT_MASK);

                // A miss for the first task of a scan, which so forgets the keys before, and otherwise the least int.
                IntVector floor = IntVector.broadcast(INTS, Integer.MIN_VALUE + ((before - tasks.scan(at)) >> 31));
                before = tasks.scan(at);
                best = best.max(floor);
                second = second.max(floor).min(best.max(key));
                best = best.min(key);
                cleared = cleared.add(clear);
                int to = Lanes.inRange(Tasks.LEADERS * tasks.scan(at));
                best.intoArray(leaders, to);
                second.intoArray(leaders, to + Lanes.WIDTH);
                cleared.intoArray(leaders, to + 2 * Lanes.WIDTH);
            }
        }
    }

    public static final class Reduce implements CellScreen {

        @Override
        public void run(float[] lanes, Tasks tasks, int scans) {
            int[] leaders = tasks.leaders;
            for (int number = 0, before = 0; number < scans; number++) {
                Scan scan = tasks.scans[number];
                IntVector best = IntVector.fromArray(INTS, leaders, Tasks.LEADERS * number);
                IntVector second = IntVector.fromArray(INTS, leaders, Tasks.LEADERS * number + Lanes.WIDTH);
                int winner = best.reduceLanes(VectorOperators.MIN);
                int doubtful = Tasks.firstSlot(tasks.start(number + 1))
                        + IntVector.fromArray(INTS, leaders, Tasks.LEADERS * number + 2 * Lanes.WIDTH)
                                .reduceLanes(VectorOperators.ADD);
                scan.best = winner;
                scan.second = best.blend(second, best.eq(winner)).reduceLanes(VectorOperators.MIN);
                scan.doubtful = doubtful - before;
                before = doubtful;
            }
        }
    }
}
