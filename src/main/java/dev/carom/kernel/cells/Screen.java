package dev.carom.kernel.cells;

import dev.carom.store.Traits;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;

/**
 * Bounds from below the delay until a body touches each tenant of some blocks, and finds the least two. Every screen does
 * the same operations on floats, without fused multiplication, and so gives the same keys. Thread-safe.
 */
interface Screen {
    /**
     * Sets the scan's best two keys among those from a given one on. All are shifted so that this one is the least int, and
     * those before it wrap round to the end.
     */
    void run(float[] lanes, Scan scan, int from);

    /**
     * What a screen must allow for.
     *
     * @param sliding whether the blocks of a scan move at speeds of their own along x
     * @param stepped whether pairs have {@link Shells}
     */
    record Needs(boolean spatial, boolean sized, boolean sliding, boolean stepped) {
        static Needs of(Traits traits) {
            return new Needs(traits.dimensions() == 3, traits.sized(), traits.sheared(), traits.stepped());
        }

        /** For a copy of a vector screen, which is defined with its kind. */
        static Needs ofCopy(MethodHandles.Lookup copy) {
            try {
                return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Needs.class);
            } catch (IllegalAccessException e) {
                throw new LinkageError("a class cannot read its own data", e);
            }
        }
    }
}
