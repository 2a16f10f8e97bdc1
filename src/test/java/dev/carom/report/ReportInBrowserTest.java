package dev.carom.report;

import static dev.carom.cli.Cli.carom;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.cli.MeasuringTest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, which is on the PATH or named by the property {@code chromium}. */
@Tag("interop")
class ReportInBrowserTest {
    private static final String MARKUP = "</script></title><b id=injected>&amp; <!-- é";

    @TempDir
    Path temp;

    @Test
    void picturesSlidePlotsZoomAndNamesStayText() throws Exception {
        Path file = Files.writeString(
                temp.resolve("run.toml"),
                "title = '" + MARKUP + "'\nparticles.species = [{ name = '" + MARKUP + "' }, { diameter = 1.4 }]\n");
        Path run = temp.resolve("run");
        carom("run", file, "-n 200 --time 10 --set measure.snapshot_every=5 " + MeasuringTest.EVERYTHING + " -o", run)
                .finished();
        Map<String, String> seen = use(run);
        assertThat(seen)
                .containsEntry("errors", "")
                .containsEntry("injected", "0")
                .containsEntry("title", MARKUP)
                .containsEntry("colourings", "orientation,speed,density,species")
                .containsEntry("pictures", "12")
                .containsEntry("time", "time 10")
                .containsEntry("plots", "14/14")
                .containsEntry("clipped", "0")
                .containsEntry("fields", "1")
                .containsEntry("zoomedIn", "true")
                .containsEntry("zoomedOut", "true");
        assertThat(seen.get("legends")).contains("temperature_" + MARKUP);
        assertThat(seen.get("key")).contains(MARKUP);
    }

    @Test
    void spheresAtATinyTemperatureAreSlicedAndPlotted() throws Exception {
        Path run = temp.resolve("run");
        carom(
                        "run -n 256 --phi 0.3 --time 1e13 --set box.dimensions=3 --set particles.temperature=1e-24"
                                + " --set collisions.restitution=0.95 --set measure.profile=true -o",
                        run)
                .finished();
        Map<String, String> seen = use(run);
        assertThat(seen).containsEntry("errors", "").containsEntry("colourings", "order,speed,density");
        assertThat(seen.get("plots")).matches("([789])/\\1");
        assertThat(seen.get("key")).contains("a slice");
    }

    /** Opens a copy of the report alone, with a script added that uses it, and returns what that script saw. */
    private Map<String, String> use(Path run) throws IOException, InterruptedException {
        String script;
        try (InputStream in = getClass().getResourceAsStream("use-report.js")) {
            script = new String(in.readAllBytes(), UTF_8);
        }
        Path page = Files.writeString(
                temp.resolve("alone.html"),
                Files.readString(run.resolve("report.html"))
                        .replace("</head>", "<script>" + script + "</script></head>"));
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("chromium", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + temp.resolve("profile"),
                "--window-size=1200,900",
                "--virtual-time-budget=20000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start as root otherwise.
            command.add(1, "--no-sandbox");
        }
        Path dom = temp.resolve("dom.html");
        Path log = temp.resolve("chromium.log");
        Process chromium = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(chromium.waitFor(2, TimeUnit.MINUTES))
                    .as("Chromium ends")
                    .isTrue();
        } finally {
            chromium.descendants().forEach(ProcessHandle::destroy);
            chromium.destroy();
        }
        String[] parts = Files.readString(dom).split("<pre id=\"seen\">|</pre></body>", -1);
        assertThat(parts.length).as(Files.readString(log)).isEqualTo(3);
        return parts[1].lines()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }
}
