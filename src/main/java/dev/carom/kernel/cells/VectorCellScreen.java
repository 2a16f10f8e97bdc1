package dev.carom.kernel.cells;

import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.ScreenKind;
import java.lang.invoke.MethodHandles;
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
 * <p>Vectors stay in registers only if a method has one flat loop, and no variable of it starts from a static vector. The
 * JIT also stops inlining a method not much larger than these, so the work is cut into passes.
 */
public final class VectorCellScreen implements CellScreen {
    private static final ScreenKind KIND = ScreenKind.ofCopy(MethodHandles.lookup());
    private static final boolean SPATIAL = KIND.spatial();
    private static final boolean SIZED = KIND.sized();
    private static final boolean STEPPED = KIND.stepped();
    private static final int RADIUS = Lanes.radiusColumn(SPATIAL);
    private static final VectorShape SHAPE = VectorShape.forBitSize(Lanes.WIDTH * Float.SIZE);
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final int LEADERS = 3 * Lanes.WIDTH;
    private static final int[] FIRST_SLOTS = new int[Lanes.WIDTH];

    // The columns that a task's pairs have between the passes for steps.
    private static final int DOT = 0;
    private static final int SPEED_SQUARED = Lanes.WIDTH;
    private static final int APART_SQUARED = 2 * Lanes.WIDTH;
    private static final int CONTACT = 3 * Lanes.WIDTH;
    private static final int INNER = 4 * Lanes.WIDTH;
    private static final int OUTER = 5 * Lanes.WIDTH;

    static {
        for (int slot = 0; slot < Lanes.WIDTH; slot++) {
            FIRST_SLOTS[slot] = DelayKeys.of(0, slot);
        }
    }

    @Override
    public void run(float[] lanes, Tasks tasks, int scans) {
        for (int number = 0, start = 0; number < scans; start = tasks.scans[number++].end) {
            measure(lanes, tasks, number, start);
            if (STEPPED) {
                for (int shell = 1; shell < tasks.shells.count(); shell++) {
                    moveOut(tasks, tasks.scans[number], start, shell);
                }
                boundExits(tasks, tasks.scans[number], start);
                rank(lanes, tasks, number, start);
            }
        }
        reduce(tasks, scans);
    }

    /** Finds each pair's motion, and from it the least two keys in each lane, or for steps the pair's first shell. */
    private static void measure(float[] lanes, Tasks tasks, int number, int start) {
        Scan scan = tasks.scans[number];
        FloatVector age = FloatVector.broadcast(FLOATS, scan.age);
        IntVector best = IntVector.broadcast(INTS, DelayKeys.MISS);
        IntVector second = best;
        IntVector cleared = IntVector.broadcast(INTS, 0);
        IntVector slots = IntVector.fromArray(INTS, FIRST_SLOTS, 0);
        for (int at = start, end = scan.end; at != end; at += Tasks.STEP) {
            int block = Lanes.inRange(tasks.block(at));

            FloatVector vx = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VX);
            FloatVector vy = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VY);
            FloatVector dx = vx.mul(age)
                    .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.X))
                    .add(tasks.offset(at, 0));
            FloatVector dy = vy.mul(age)
                    .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Y))
                    .add(tasks.offset(at, 1));
            FloatVector du = vx.sub(tasks.ownVx(at));
            FloatVector dv = vy.sub(scan.vy);
            FloatVector dot = dx.mul(du).add(dy.mul(dv));
            FloatVector speedSquared = du.mul(du).add(dv.mul(dv));
            FloatVector apartSquared = dx.mul(dx).add(dy.mul(dy));
            if (SPATIAL) {
                FloatVector vz = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VZ);
                FloatVector dz = vz.mul(age)
                        .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Z))
                        .add(tasks.offset(at, 2));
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
                int pairs = Shells.COLUMNS * Tasks.firstKey(at - start);
                dot.intoArray(tasks.pairs, pairs + DOT);
                speedSquared.intoArray(tasks.pairs, pairs + SPEED_SQUARED);
                apartSquared.intoArray(tasks.pairs, pairs + APART_SQUARED);
                contact.intoArray(tasks.pairs, pairs + CONTACT);
                contact.mul(tasks.shells.inner(0)).intoArray(tasks.pairs, pairs + INNER);
                contact.mul(tasks.shells.outer(0)).intoArray(tasks.pairs, pairs + OUTER);
            } else {
                FloatVector overlap = apartSquared.mul(-DelayKeys.SHRINK).add(contact.mul(contact));
                FloatVector delay = overlap.div(
                        dot.sub(dot.mul(dot).add(speedSquared.mul(overlap)).sqrt()));
                IntVector clear = overlap.reinterpretAsInts()
                        .and(FloatVector.fromArray(FLOATS, lanes, block + Lanes.TENANT)
                                .reinterpretAsInts())
                        .lanewise(VectorOperators.ASHR, 31);
                IntVector key = delay.reinterpretAsInts()
                        .and(~DelayKeys.SLOT_MASK)
                        .add(slots.add(Tasks.firstKey(at - start) & DelayKeys.SLOT_MASK));
                key.intoArray(tasks.keys, Tasks.firstKey(at));
                clear.intoArray(tasks.clear, Tasks.firstKey(at));
                second = second.min(best.max(key));
                best = best.min(key);
                cleared = cleared.add(clear);
            }
        }
        best.intoArray(tasks.leaders, LEADERS * number);
        second.intoArray(tasks.leaders, LEADERS * number + Lanes.WIDTH);
        cleared.intoArray(tasks.leaders, LEADERS * number + 2 * Lanes.WIDTH);
    }

    /** Puts the pairs that are beyond the shell before into this one. */
    private static void moveOut(Tasks tasks, Scan scan, int start, int shell) {
        float[] all = tasks.pairs;
        float innerShare = tasks.shells.inner(shell);
        float outerShare = tasks.shells.outer(shell);
        for (int at = start, end = scan.end; at != end; at += Tasks.STEP) {
            int pairs = Shells.COLUMNS * Tasks.firstKey(at - start);
            FloatVector outer = FloatVector.fromArray(FLOATS, all, pairs + OUTER);
            FloatVector exit = outer.sub(2 * scan.margin);
            VectorMask<Float> beyond =
                    exit.mul(exit.abs()).lt(FloatVector.fromArray(FLOATS, all, pairs + APART_SQUARED));
            FloatVector contact = FloatVector.fromArray(FLOATS, all, pairs + CONTACT);
            FloatVector.fromArray(FLOATS, all, pairs + INNER)
                    .blend(contact.mul(innerShare), beyond)
                    .intoArray(all, pairs + INNER);
            outer.blend(contact.mul(outerShare), beyond).intoArray(all, pairs + OUTER);
        }
    }

    private static void boundExits(Tasks tasks, Scan scan, int start) {
        float[] all = tasks.pairs;
        for (int at = start, end = scan.end; at != end; at += Tasks.STEP) {
            int pairs = Shells.COLUMNS * Tasks.firstKey(at - start);
            float margin = scan.margin;
            FloatVector dot = FloatVector.fromArray(FLOATS, all, pairs + DOT);
            FloatVector speedSquared = FloatVector.fromArray(FLOATS, all, pairs + SPEED_SQUARED);
            FloatVector apartSquared = FloatVector.fromArray(FLOATS, all, pairs + APART_SQUARED);
            FloatVector entry =
                    FloatVector.fromArray(FLOATS, all, pairs + INNER).add(margin);
            FloatVector exit = FloatVector.fromArray(FLOATS, all, pairs + OUTER).sub(2 * margin);
            FloatVector outwards = dot.mul(dot)
                    .add(speedSquared.mul(exit.mul(exit).sub(apartSquared)))
                    .sqrt()
                    .sub(dot)
                    .div(speedSquared);
            FloatVector overlap = apartSquared.mul(-DelayKeys.SHRINK).add(entry.mul(entry));
            FloatVector inwards = overlap.div(
                    dot.sub(dot.mul(dot).add(speedSquared.mul(overlap)).sqrt()));
            overlap.reinterpretAsInts().intoArray(tasks.clear, Tasks.firstKey(at));
            inwards.reinterpretAsInts()
                    .add(Integer.MIN_VALUE)
                    .min(outwards.reinterpretAsInts().add(Integer.MIN_VALUE))
                    .add(Integer.MIN_VALUE)
                    .intoArray(tasks.keys, Tasks.firstKey(at));
        }
    }

    /** Makes keys of the delays of pairs with steps. */
    private static void rank(float[] lanes, Tasks tasks, int number, int start) {
        IntVector best = IntVector.broadcast(INTS, DelayKeys.MISS);
        IntVector second = best;
        IntVector cleared = IntVector.broadcast(INTS, 0);
        IntVector slots = IntVector.fromArray(INTS, FIRST_SLOTS, 0);
        for (int at = start, end = tasks.scans[number].end; at != end; at += Tasks.STEP) {
            IntVector tenants = FloatVector.fromArray(FLOATS, lanes, Lanes.inRange(tasks.block(at)) + Lanes.TENANT)
                    .reinterpretAsInts();
            IntVector clear = IntVector.fromArray(INTS, tasks.clear, Tasks.firstKey(at))
                    .and(tenants)
                    .lanewise(VectorOperators.ASHR, 31);
            IntVector key = IntVector.fromArray(INTS, tasks.keys, Tasks.firstKey(at))
                    .or(clear.not())
                    .and(~DelayKeys.SLOT_MASK)
                    .add(slots.add(Tasks.firstKey(at - start) & DelayKeys.SLOT_MASK));
            key.intoArray(tasks.keys, Tasks.firstKey(at));
            clear.intoArray(tasks.clear, Tasks.firstKey(at));
            second = second.min(best.max(key));
            best = best.min(key);
            cleared = cleared.add(clear);
        }
        best.intoArray(tasks.leaders, LEADERS * number);
        second.intoArray(tasks.leaders, LEADERS * number + Lanes.WIDTH);
        cleared.intoArray(tasks.leaders, LEADERS * number + 2 * Lanes.WIDTH);
    }

    private static void reduce(Tasks tasks, int scans) {
        for (int number = 0; number < scans; number++) {
            IntVector best = IntVector.fromArray(INTS, tasks.leaders, LEADERS * number);
            IntVector second = IntVector.fromArray(INTS, tasks.leaders, LEADERS * number + Lanes.WIDTH);
            int winner = best.reduceLanes(VectorOperators.MIN);
            tasks.best[number] = winner;
            tasks.cleared[number] = -IntVector.fromArray(INTS, tasks.leaders, LEADERS * number + 2 * Lanes.WIDTH)
                    .reduceLanes(VectorOperators.ADD);
            tasks.second[number] = best.blend(second, best.eq(winner)).reduceLanes(VectorOperators.MIN);
        }
    }
}
