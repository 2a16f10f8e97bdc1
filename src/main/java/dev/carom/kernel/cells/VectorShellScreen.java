package dev.carom.kernel.cells;

import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector screen for stepped potentials, which bounds the time until a pair leaves its {@linkplain Shells shell} either
 * way. It is loaded as the plain one is. In one loop it would be too much for the JIT, so it makes passes over the blocks.
 */
final class VectorShellScreen implements Screen {
    private static final Needs KIND = Needs.ofCopy(MethodHandles.lookup());
    private static final boolean SPATIAL = KIND.spatial();
    private static final boolean SIZED = KIND.sized();
    private static final boolean SLIDING = KIND.sliding();
    private static final int RADIUS = Lanes.radiusColumn(SPATIAL);
    private static final VectorShape SHAPE = VectorShape.forBitSize(Lanes.WIDTH * Float.SIZE);
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final int[] SLOTS = IntStream.range(0, Lanes.WIDTH).toArray();

    // The columns of the scratch.
    private static final int DOT = 0;
    private static final int SPEED_SQUARED = Lanes.WIDTH;
    private static final int APART_SQUARED = 2 * Lanes.WIDTH;
    private static final int CONTACT = 3 * Lanes.WIDTH;
    private static final int INNER = 4 * Lanes.WIDTH;
    private static final int OUTER = 5 * Lanes.WIDTH;
    private static final int BLOCK = Shells.COLUMNS * Lanes.WIDTH;

    @Override
    public void run(float[] lanes, Scan scan, int from) {
        int end = measure(lanes, scan);
        for (int shell = 1; shell < scan.shells.count(); shell++) {
            moveOut(scan, shell, end);
        }
        bound(lanes, scan, from);
    }

    /** Finds each pair's motion, and puts it in the first shell. Returns the end of the scratch. */
    private static int measure(float[] lanes, Scan scan) {
        float[] scratch = scan.shells.scratch;
        FloatVector age = FloatVector.broadcast(FLOATS, scan.age);
        int to = 0;
        for (long at = 0, end = scan.end; at != end; at += Scan.STEP, to += BLOCK) {
            int block = Lanes.inRange(scan.block(at));
            FloatVector vx = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VX);
            FloatVector vy = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VY);
            FloatVector dx = vx.mul(age)
                    .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.X))
                    .add(scan.offset(at, 0));
            FloatVector dy = vy.mul(age)
                    .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Y))
                    .add(scan.offset(at, 1));
            FloatVector du = vx.sub(SLIDING ? scan.vxIn(at) : scan.vx);
            FloatVector dv = vy.sub(scan.vy);
            FloatVector dot = dx.mul(du).add(dy.mul(dv));
            FloatVector speedSquared = du.mul(du).add(dv.mul(dv));
            FloatVector apartSquared = dx.mul(dx).add(dy.mul(dy));
            if (SPATIAL) {
                FloatVector vz = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VZ);
                FloatVector dz = vz.mul(age)
                        .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Z))
                        .add(scan.offset(at, 2));
                FloatVector dw = vz.sub(scan.vz);
                dot = dot.add(dz.mul(dw));
                speedSquared = speedSquared.add(dw.mul(dw));
                apartSquared = apartSquared.add(dz.mul(dz));
            }
            dot.intoArray(scratch, to + DOT);
            speedSquared.intoArray(scratch, to + SPEED_SQUARED);
            apartSquared.intoArray(scratch, to + APART_SQUARED);
            FloatVector contact = FloatVector.broadcast(FLOATS, scan.contact);
            if (SIZED) {
                contact = contact.add(FloatVector.fromArray(FLOATS, lanes, block + RADIUS));
            }
            contact.intoArray(scratch, to + CONTACT);
            contact.mul(scan.shells.inner(0)).intoArray(scratch, to + INNER);
            contact.mul(scan.shells.outer(0)).intoArray(scratch, to + OUTER);
        }
        return to;
    }

    /** Puts the pairs that are beyond the shell before into this one. */
    private static void moveOut(Scan scan, int shell, int end) {
        float[] scratch = scan.shells.scratch;
        float innerShare = scan.shells.inner(shell);
        float outerShare = scan.shells.outer(shell);
        float margins = 2 * scan.margin;
        for (int at = 0; at != end; at += BLOCK) {
            FloatVector outer = FloatVector.fromArray(FLOATS, scratch, at + OUTER);
            FloatVector exit = outer.sub(margins);
            VectorMask<Float> beyond =
                    exit.mul(exit.abs()).lt(FloatVector.fromArray(FLOATS, scratch, at + APART_SQUARED));
            FloatVector contact = FloatVector.fromArray(FLOATS, scratch, at + CONTACT);
            FloatVector.fromArray(FLOATS, scratch, at + INNER)
                    .blend(contact.mul(innerShare), beyond)
                    .intoArray(scratch, at + INNER);
            outer.blend(contact.mul(outerShare), beyond).intoArray(scratch, at + OUTER);
        }
    }

    private static void bound(float[] lanes, Scan scan, int from) {
        float[] scratch = scan.shells.scratch;
        int shift = Scan.FIRST_KEY - from;
        float margin = scan.margin;
        IntVector best = IntVector.broadcast(INTS, scan.horizon + shift);
        IntVector second = best;
        IntVector slots = IntVector.fromArray(INTS, SLOTS, 0);
        int firstSlot = shift;
        int pairs = 0;
        for (long at = 0, end = scan.end; at != end; at += Scan.STEP, pairs += BLOCK, firstSlot += Lanes.WIDTH) {
            FloatVector dot = FloatVector.fromArray(FLOATS, scratch, pairs + DOT);
            FloatVector speedSquared = FloatVector.fromArray(FLOATS, scratch, pairs + SPEED_SQUARED);
            FloatVector apartSquared = FloatVector.fromArray(FLOATS, scratch, pairs + APART_SQUARED);
            FloatVector entry =
                    FloatVector.fromArray(FLOATS, scratch, pairs + INNER).add(margin);
            FloatVector exit =
                    FloatVector.fromArray(FLOATS, scratch, pairs + OUTER).sub(2 * margin);
            FloatVector overlap = apartSquared.mul(-Scan.SHRINK).add(entry.mul(entry));
            FloatVector dotSquared = dot.mul(dot);
            FloatVector inwards = overlap.div(
                    dot.sub(dotSquared.add(speedSquared.mul(overlap)).sqrt()));
            FloatVector outwards = dotSquared
                    .add(speedSquared.mul(exit.mul(exit).sub(apartSquared)))
                    .sqrt()
                    .sub(dot)
                    .div(speedSquared);
            IntVector later = ((IntVector) overlap.reinterpretShape(INTS, 0))
                    .and((IntVector) FloatVector.fromArray(FLOATS, lanes, Lanes.inRange(scan.block(at)) + Lanes.TENANT)
                            .reinterpretShape(INTS, 0))
                    .lanewise(VectorOperators.ASHR, 31);
            IntVector key = ((IntVector) inwards.reinterpretShape(INTS, 0))
                    .and(later)
                    .add(Integer.MIN_VALUE)
                    .min(((IntVector) outwards.reinterpretShape(INTS, 0)).add(Integer.MIN_VALUE))
                    .and(~Scan.SLOT_MASK)
                    .add(slots.add(firstSlot));
            second = second.min(best.max(key));
            best = best.min(key);
        }
        int winner = best.reduceLanes(VectorOperators.MIN);
        scan.best = winner - shift;
        int again = Scan.FIRST_KEY - (winner + 1);
        scan.second = second.add(again).min(best.add(again)).reduceLanes(VectorOperators.MIN) - again - shift;
    }
}
