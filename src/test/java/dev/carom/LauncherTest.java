package dev.carom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
    /** Java only prints its flags and ends, so the launchers need no real build. */
    @ParameterizedTest
    @CsvSource({"sh, bin/carom", "bash, bench/java"})
    @DisabledOnOs(OS.WINDOWS)
    void javaGetsTheOptionsFileFromAFolderWithASpace(String shell, String launcher, @TempDir Path scratch)
            throws IOException, InterruptedException {
        Path home = scratch.resolve("any where");
        for (String folder : List.of("bin", "bench/src", "src", "lib", "target")) {
            Files.createDirectories(home.resolve(folder));
        }
        Files.copy(Path.of(launcher), home.resolve(launcher));
        Files.writeString(
                home.resolve("bin/jvm.options"),
                Files.readString(Path.of("bin/jvm.options")) + "-XX:MaxInlineLevel=13\n");
        new JarOutputStream(Files.newOutputStream(home.resolve("lib/carom.jar")), new Manifest()).close();
        Files.writeString(home.resolve("target/bench.classpath"), "lib");

        ProcessBuilder builder =
                new ProcessBuilder(shell, home.resolve(launcher).toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CACHE_HOME", scratch.toString());
        builder.environment().put("CAROM_JAVA_OPTS", "-XX:+PrintCommandLineFlags -version");
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("-XX:MaxInlineLevel=13", "-XX:+UseSerialGC");
    }

    @Test
    void windowsLauncherNamesTheOptionsFile() {
        assertThat(Path.of("bin/carom.cmd")).content().contains("\"@%~dp0jvm.options\"");
    }
}
