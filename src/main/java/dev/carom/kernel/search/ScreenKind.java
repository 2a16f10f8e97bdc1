package dev.carom.kernel.search;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.store.Traits;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a screen must allow for.
 *
 * @param sized whether radii differ
 * @param stepped whether pairs have steps in their potential
 */
public record ScreenKind(boolean spatial, boolean sized, boolean stepped) {
    public static ScreenKind of(Traits traits) {
        return new ScreenKind(traits.dimensions() == 3, traits.sized(), traits.stepped());
    }

    /** Whether lists can be screened in an epoch, as cells always can. Obstacles do not fall with the rest. */
    public static boolean servesLists(World world, Epoch epoch) {
        return !epoch.isGrowing()
                && !world.traits().sheared()
                && (epoch.gravity() == 0 || !world.traits().anyFixed());
    }

    /** Whether the screen also finds when a body leaves its ball. Under gravity that takes doubles. */
    public static boolean servesListsFully(World world, Epoch epoch) {
        return servesLists(world, epoch) && epoch.gravity() == 0;
    }

    /** Defines a copy for this kind of some classes that are nested in one of a lookup's package, and makes one of each. */
    public <P> List<P> copies(MethodHandles.Lookup home, String owner, List<String> passes, Class<P> type)
            throws IOException, ReflectiveOperationException {
        VectorModule.load();
        List<P> all = new ArrayList<>();
        for (String pass : passes) {
            try (InputStream code =
                    Objects.requireNonNull(home.lookupClass().getResourceAsStream(owner + "$" + pass + ".class"))) {
                all.add(home.defineHiddenClassWithClassData(code.readAllBytes(), this, true)
                        .lookupClass()
                        .asSubclass(type)
                        .getConstructor()
                        .newInstance());
            }
        }
        return all;
    }

    /** For a copy of a vector screen's pass, which is defined with its kind. */
    public static ScreenKind ofCopy(MethodHandles.Lookup copy) {
        try {
            return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, ScreenKind.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a class cannot read its own data", e);
        }
    }
}
