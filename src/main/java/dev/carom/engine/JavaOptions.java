package dev.carom.engine;

import java.util.List;

/** What a Java process needs to run the engine at full speed. */
public final class JavaOptions {
    /** The jar's manifest has the same, so only a process that is started from a class path needs these. */
    public static final List<String> ACCESS = List.of(
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "--add-exports=java.base/jdk.internal.vm.vector=ALL-UNNAMED");

    private JavaOptions() {}

    /** Turns the bounds checks off, unless the user has chosen. They are read as the engine loads. Tests keep them on. */
    public static void dropBoundsChecks() {
        System.getProperties().putIfAbsent("agrona.disable.bounds.checks", "true");
        System.getProperties().putIfAbsent("jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK", "0");
    }
}
