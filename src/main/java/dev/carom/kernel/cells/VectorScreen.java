package dev.carom.kernel.cells;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The screen a block at a time. Nothing names this class, since the Vector API may be missing: {@link Screens} defines a
 * copy for each kind of system, whose traits are then constants of the compiled code.
 *
 * <p>Vectors stay in registers only if there is one flat loop, and no variable of it starts from a static vector. The
 * JIT also stops inlining a method of about this size, so a helper or a few more operations can box them again.
 */
final class VectorScreen implements Screen {
    private static final Needs KIND = Needs.ofCopy(MethodHandles.lookup());
    private static final boolean SPATIAL = KIND.spatial();
    private static final boolean SIZED = KIND.sized();
    private static final boolean SLIDING = KIND.sliding();
    private static final int RADIUS = Lanes.radiusColumn(SPATIAL);
    private static final VectorShape SHAPE = VectorShape.forBitSize(Lanes.WIDTH * Float.SIZE);
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final int[] FIRST_SLOTS = new int[Lanes.WIDTH];

    static {
        for (int slot = 0; slot < Lanes.WIDTH; slot++) {
            FIRST_SLOTS[slot] = Scan.key(0, slot);
        }
    }

    @Override
    public void run(float[] lanes, Scan scan, int from) {
        int shift = Scan.FIRST_KEY - from;
        FloatVector age = FloatVector.broadcast(FLOATS, scan.age);
        float ownVx = scan.vx;
        float ownVy = scan.vy;
        float ownVz = scan.vz;
        float ownContact = scan.contact;
        IntVector best = IntVector.broadcast(INTS, scan.horizon + shift);
        IntVector second = best;
        IntVector slots = IntVector.fromArray(INTS, FIRST_SLOTS, 0);
        int firstSlot = shift;
        for (long at = 0, end = scan.end; at != end; at += Scan.STEP, firstSlot += Lanes.WIDTH) {
            int block = Lanes.inRange(scan.block(at));
            FloatVector vx = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VX);
            FloatVector vy = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VY);
            FloatVector dx = vx.mul(age)
                    .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.X))
                    .add(scan.offset(at, 0));
            FloatVector dy = vy.mul(age)
                    .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Y))
                    .add(scan.offset(at, 1));
            FloatVector du = vx.sub(SLIDING ? scan.vxIn(at) : ownVx);
            FloatVector dv = vy.sub(ownVy);
            FloatVector dot = dx.mul(du).add(dy.mul(dv));
            FloatVector speedSquared = du.mul(du).add(dv.mul(dv));
            FloatVector apartSquared = dx.mul(dx).add(dy.mul(dy));
            if (SPATIAL) {
                FloatVector vz = FloatVector.fromArray(FLOATS, lanes, block + Lanes.VZ);
                FloatVector dz = vz.mul(age)
                        .add(FloatVector.fromArray(FLOATS, lanes, block + Lanes.Z))
                        .add(scan.offset(at, 2));
                FloatVector dw = vz.sub(ownVz);
                dot = dot.add(dz.mul(dw));
                speedSquared = speedSquared.add(dw.mul(dw));
                apartSquared = apartSquared.add(dz.mul(dz));
            }
            FloatVector overlap = apartSquared.mul(-Scan.SHRINK);
            if (SIZED) {
                FloatVector contact =
                        FloatVector.fromArray(FLOATS, lanes, block + RADIUS).add(ownContact);
                overlap = overlap.add(contact.mul(contact));
            } else {
                overlap = overlap.add(ownContact * ownContact);
            }
            // A pair within the contact distance, or an unbounded tenant, may touch at once.
            IntVector later = ((IntVector) overlap.reinterpretShape(INTS, 0))
                    .and((IntVector) FloatVector.fromArray(FLOATS, lanes, block + Lanes.TENANT)
                            .reinterpretShape(INTS, 0))
                    .lanewise(VectorOperators.ASHR, 31);
            FloatVector delay = overlap.div(
                    dot.sub(dot.mul(dot).add(speedSquared.mul(overlap)).sqrt()));
            IntVector key = ((IntVector) delay.reinterpretShape(INTS, 0))
                    .and(later)
                    .and(~Scan.SLOT_MASK)
                    .add(slots.add(firstSlot));
            second = second.min(best.max(key));
            best = best.min(key);
        }
        int winner = best.reduceLanes(VectorOperators.MIN);
        scan.best = winner - shift;
        // Shifted once more, the winner wraps round to the end.
        int again = Scan.FIRST_KEY - (winner + 1);
        int next = second.add(again).min(best.add(again)).reduceLanes(VectorOperators.MIN) - again;
        scan.second = next - shift;
    }
}
