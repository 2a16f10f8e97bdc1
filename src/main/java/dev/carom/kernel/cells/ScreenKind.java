package dev.carom.kernel.cells;

import dev.carom.store.Traits;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;

/**
 * What a screen must allow for.
 *
 * @param sliding whether the blocks of a scan move at speeds of their own along x
 * @param stepped whether pairs have {@link Shells}
 */
record ScreenKind(boolean spatial, boolean sized, boolean sliding, boolean stepped) {
    static ScreenKind of(Traits traits) {
        return new ScreenKind(traits.dimensions() == 3, traits.sized(), traits.sheared(), traits.stepped());
    }

    /** For a copy of a vector screen, which is defined with its kind. */
    static ScreenKind ofCopy(MethodHandles.Lookup copy) {
        try {
            return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, ScreenKind.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a class cannot read its own data", e);
        }
    }
}
