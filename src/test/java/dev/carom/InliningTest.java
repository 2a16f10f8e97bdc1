package dev.carom;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class InliningTest {
    /** The JIT passes over a name that it does not know, so a rename would cost speed in silence. */
    @Test
    void everyMethodThatTheLauncherNamesExists() throws IOException {
        List<String> commands = Files.readAllLines(Path.of("bin/inlining.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.equals("quiet"))
                .toList();
        assertThat(commands)
                .isNotEmpty()
                .allMatch(
                        line -> line.matches(
                                "(inline|dontinline|CompileThresholdScaling|BackgroundCompilation) [\\w.]*\\*?::(\\w*\\*|\\w+|<init>)( [\\d.]+| false)?"));
        // Read and not loaded, since the vector screens need a module that may be missing.
        JavaClasses classes = new ClassFileImporter()
                .importUrl(
                        Simulation.class.getProtectionDomain().getCodeSource().getLocation());
        for (String command : commands) {
            // A star after a class's name takes in its nested classes and their hidden copies.
            String[] words = command.replace("*", ".*").split(" |::", -1);

            assertThat(classes.stream()
                            .filter(type -> type.getName().matches(words[1]))
                            .flatMap(type -> type.getCodeUnits().stream()))
                    .as(command)
                    .anyMatch(method -> method.getName().matches(words[2]));
        }
    }
}
