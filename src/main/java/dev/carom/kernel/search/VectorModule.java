package dev.carom.kernel.search;

import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;

/**
 * Finds and loads the JDK's Vector API. Adding its module on the command line prints a warning at every start, so where the
 * JDK's internals are open, as they are to the command's jar, it is loaded here instead, and only once a run needs it.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** The floats or ints in this processor's widest vector, or 0 if the module is out of reach. */
    static int lanes() {
        try {
            if (isAdded()) {
                Class<?> shapes = Class.forName(NAME + ".VectorShape");
                Object preferred = shapes.getMethod("preferredShape").invoke(null);
                return (int) shapes.getMethod("vectorBitSize").invoke(preferred) / Float.SIZE;
            }
            if (!isOpen("jdk.internal.module")
                    || ModuleFinder.ofSystem().find(NAME).isEmpty()) {
                return 0;
            }
            Method most =
                    Class.forName("jdk.internal.vm.vector.VectorSupport").getMethod("getMaxLaneCount", Class.class);
            return Math.min((int) most.invoke(null, float.class), (int) most.invoke(null, int.class));
        } catch (ReflectiveOperationException | LinkageError missing) {
            return 0;
        }
    }

    static void load() throws ReflectiveOperationException {
        if (!isAdded()) {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        }
    }

    private static boolean isAdded() {
        return ModuleLayer.boot().findModule(NAME).isPresent();
    }

    private static boolean isOpen(String name) {
        return Object.class.getModule().isExported(name, VectorModule.class.getModule());
    }
}
