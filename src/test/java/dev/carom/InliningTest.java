package dev.carom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class InliningTest {
    /** The JIT passes over a name that it does not know, so a rename would cost speed in silence. */
    @Test
    void everyMethodThatTheLauncherNamesExists() throws IOException, ClassNotFoundException {
        List<String> commands = Files.readAllLines(Path.of("bin/inlining.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.equals("quiet"))
                .toList();
        assertThat(commands).isNotEmpty().allMatch(line -> line.matches("(dont)?inline [\\w.]+::(\\w+|\\*)"));
        for (String command : commands) {
            String[] words = command.split(" |::", -1);
            Method[] methods = Class.forName(words[1]).getDeclaredMethods();
            assertThat(methods)
                    .as(command)
                    .anyMatch(method -> words[2].equals("*") || words[2].equals(method.getName()));
        }
    }
}
