package dev.carom.analysis;

import static dev.carom.cli.Cli.carom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.cli.Cli;
import dev.carom.measure.series.Table;
import dev.carom.report.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other programs' trajectories of particles that move in straight lines, so that each displacement is known. */
class TrajectoriesTest {
    @TempDir
    Path folder;

    private static String dump(Object step, String columns, Stream<String> rows) {
        List<String> all = rows.map(row -> row + "\n").toList();
        return "ITEM: TIMESTEP\n" + step + "\nITEM: NUMBER OF ATOMS\n" + all.size() + "\nITEM: BOX BOUNDS pp pp pp\n"
                + "0 10\n".repeat(3) + "ITEM: ATOMS " + columns + "\n" + String.join("", all);
    }

    private static String frames(int count, IntFunction<String> frame) {
        return IntStream.range(0, count).mapToObj(frame).collect(Collectors.joining());
    }

    private Cli.Result analyze(String name, String text, String options) throws IOException {
        return carom(
                "analyze -q --force --set measure.snapshot_every=none" + options,
                Files.writeString(folder.resolve(name), text),
                "-o",
                folder.resolve("out"));
    }

    /** The mean squared displacement is this times the square of the lag, at just these lags. */
    private void assertFlight(double squaredSpeed, double... lags) throws IOException {
        List<double[]> rows = Files.readAllLines(folder.resolve("out/displacement.csv")).stream()
                .skip(2)
                .map(line -> Stream.of(line.split(",", -1))
                        .limit(2)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(rows.stream().mapToDouble(row -> row[0]).toArray()).containsExactly(lags, within(1e-3));
        assertThat(rows)
                .allSatisfy(row -> assertThat(row[1]).isCloseTo(squaredSpeed * row[0] * row[0], within(5e-3 * row[1])));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.01, 10.2, 37})
    void aStrayDoesNotMakeWrappedPositionsUnwrapped(double stray) throws IOException {
        analyze(
                        "a.dump",
                        frames(
                                5,
                                t -> dump(
                                        t,
                                        "id x y z",
                                        Stream.of("1 " + stray + " 2 2", "2 " + (8.5 + t) % 10 + " 6 6"))),
                        "")
                .finished();
        assertFlight(0.5, 1, 2, 3, 4);
    }

    @Test
    void unwrappedPositionsMayJumpMoreThanHalfTheBox() throws IOException {
        String text = frames(
                5, t -> dump(t, "id x y z", Stream.of("1 " + (1 + 7 * t) + " 2 2", "2 " + (8 - 7 * t) + " 6 6")));
        assertThat(analyze("a.dump", text, "").finished().err()).contains("taken to be unwrapped");
        assertFlight(49, 1, 2, 3, 4);
        analyze("a.dump", text, " --positions wrapped").finished();
        assertFlight(9, 1, 2, 3, 4);
    }

    @Test
    void imageCountsThatNeverChangeAreSeenThrough() throws IOException {
        analyze(
                        "a.dump",
                        frames(
                                5,
                                t -> dump(
                                        t,
                                        "x y z ix iy iz",
                                        IntStream.range(0, 9)
                                                .mapToObj(row -> (8.5 + t) % 10 + " " + (row + 0.5) + " 6 0 0 0"))),
                        "")
                .finished();
        assertFlight(1, 1, 2, 3, 4);
    }

    @Test
    void particlesThatComeAndGoAreFollowedByTheirIds() throws IOException {
        IntFunction<String> pour = t -> dump(
                0.5 * t,
                "id x y z",
                IntStream.range(Math.max(0, t - 3), t)
                        .mapToObj(id -> (id + 1) + " " + (2 * id + t) % 10 + " " + (id + 1) + " 6"));
        assertThat(analyze("a.dump", frames(8, pour), "").finished().err())
                .contains("no particles are passed over: 1 of 8", "from 1 to 3 particles");
        assertFlight(4, 0.5, 1);
        String anonymous = frames(8, pour).replace("ATOMS id", "ATOMS other");
        assertThat(analyze("a.dump", anonymous, "").finished().err()).contains("no displacement");
        assertThat(folder.resolve("out/displacement.csv")).doesNotExist();
    }

    private Table scattering(String dump) throws IOException {
        analyze("a.dump", dump, " --set measure.scattering=true --set box.dimensions=2")
                .finished();
        return Csv.read(folder.resolve("out/scattering.csv"), 100);
    }

    /** Nine disks on a grid drift together. They stand until step 1, so only the first origin sees less than the full speed. */
    private static Stream<String> drifting(int step, int firstId) {
        return IntStream.range(0, 9)
                .mapToObj(at -> (firstId + at) + " " + (1 + at % 2) + " " + (1 + 3 * (at % 3) + 0.1 * Math.max(1, step))
                        + " " + (1 + 3 * (at / 3)) + " 0");
    }

    @Test
    void scatteringKeepsItsOriginsAcrossAMissingFrame() throws IOException {
        Table table = scattering(frames(9, t -> t == 3 ? "" : dump(t, "id type x y z", drifting(t, 1))));
        assertThat(table.column("lag")).containsExactly(0, 1, 2, 3, 4, 6, 8);
        // Of the six steps that have both ends, the first stands still.
        assertThat(table.column("msd")[1]).isCloseTo(0.01 * 5 / 6, within(1e-9));
        assertThat(DoubleStream.of(table.column("msd_cage")).max().orElseThrow())
                .isLessThan(1e-20);
    }

    @Test
    void particlesThatAreReplacedGetNoCagesAndNoSpecies() throws IOException {
        assertThat(scattering(frames(9, t -> dump(t, "id type x y z", drifting(t, 1))))
                        .columns())
                .contains("fs_cage", "fs_B");
        Files.delete(folder.resolve("out/scattering.csv"));
        analyze(
                        "a.dump",
                        frames(9, t -> dump(t, "id type x y z", drifting(t, 1 + t / 5))),
                        " --set measure.scattering=true --set box.dimensions=2 --set measure.tracers=9")
                .finished();
        assertThat(Csv.read(folder.resolve("out/scattering.csv"), 100).columns())
                .contains("fs")
                .doesNotContain("fs_cage", "fs_B");
    }

    @Test
    void aTrackersDroppedFramesAndRoundedTimesKeepTheirLags() throws IOException {
        String rows = frames(
                2,
                id -> frames(
                        9,
                        t -> t == 3 || t == 5 + id
                                ? ""
                                : String.format(Locale.ROOT, "%d,%.3f,%d,%d,%d%n", t, t / 30.0, id, t, 2 + 4 * id)));
        analyze("a.csv", "frame,time,particle,x,y\n" + rows, " --set box.size=[20,20]")
                .finished();
        assertFlight(
                900, DoubleStream.of(1, 2, 3, 4, 6, 8).map(marks -> marks / 30).toArray());
    }

    @Test
    void timesThatSayNothingGiveWayToSteps() throws IOException {
        String text = frames(3, t -> "1\nTime=0 step=" + 100 * t + "\nAr " + t + " 1 1\n");
        assertThat(analyze("a.xyz", text, " --step-time 0.005 --set box.size=[9,9,9]")
                        .finished()
                        .err())
                .contains("all the same");
        assertFlight(4, 0.5, 1);
    }

    @Test
    void sizesComeFromTheSpeciesAndEveryFrameIsSearchedForOverlaps() throws IOException {
        String text = frames(2, t -> dump(t, "id type x y z", Stream.of("1 1 2 2 2", "2 1 " + (6 - 2 * t) + " 2 2")));
        assertThat(analyze("a.dump", text, "").finished().err()).doesNotContain("overlap");
        assertThat(analyze("a.dump", text, " --set particles.species=[{diameter=2.5}]")
                        .finished()
                        .err())
                .contains("overlap by 0.2 diameters, in frame 1");
        assertThat(analyze("a.dump", text, " --set particles.species=[{name=Ar,diameter=2.5}]")
                        .finished()
                        .err())
                .contains("describes \"Ar\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gsd", "xyz", "lammps", "data"})
    void aFinalStateIsFoundInAnyFormat(String format) {
        carom(
                        "run -q -n 16 --time 1 --set output.report=false --set output.final=" + format,
                        "-o",
                        folder.resolve("run"))
                .finished();
        assertThat(carom("analyze -q", folder.resolve("run"), "-o", folder.resolve("out"))
                        .finished()
                        .out())
                .contains("pressure");
    }
}
