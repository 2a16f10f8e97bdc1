package dev.carom.analysis;

import dev.carom.format.FrameReader;
import dev.carom.format.ParticleFile;
import dev.carom.format.folder.RunFolder;
import dev.carom.measure.MeasureOptions;
import dev.carom.measure.MeasurementKind;
import dev.carom.measure.Measurements;
import dev.carom.measure.sampling.Workers;
import dev.carom.measure.series.Estimate;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.report.Album;
import dev.carom.report.Json;
import dev.carom.report.MeasureFiles;
import dev.carom.report.RunReport;
import dev.carom.runfile.Release;
import dev.carom.runfile.keys.Keys;
import dev.carom.runfile.keys.MeasureKeys;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Measures the frames of one file, and then replaces the results in a folder. */
public final class Analysis {
    /** What summary.json is to a run. */
    private static final String SUMMARY = "analysis.json";

    private static final int VERSION = 1;
    private static final int AUTOMATIC_SNAPSHOTS = 12;
    /** Hears of each frame, and may stop the analysis. */
    @FunctionalInterface
    public interface Watcher {
        boolean stopsBefore(int frame, int frames);
    }

    /** What is worth telling the user at once. */
    public record Findings(int frames, Map<String, Estimate> estimates, List<String> notes, List<String> warnings) {}

    private final AnalysisRequest request;
    private final Path file;
    private final Settings settings;
    private final RunFolder folder;
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Timeline timeline;
    private final SystemCheck system;

    /** The times of the frames that are measured, by their numbers. */
    private NavigableMap<Integer, Double> times = new TreeMap<>();

    private boolean withVelocities;
    private boolean sheared;

    Analysis(AnalysisRequest request, Path file, RunFolder folder) {
        this.request = request;
        this.file = file;
        this.folder = folder;
        settings = request.settings();
        timeline = new Timeline(request, file);
        system = new SystemCheck(file);
    }

    static List<String> files(Settings settings) {
        List<String> files = new ArrayList<>(List.of(SUMMARY));
        files.addAll(MeasureFiles.names(MeasureKeys.observables(settings)));
        files.addAll(Album.FILES);
        return files;
    }

    /** Goes through the file twice, since what its times and positions mean shows only in the whole. */
    Optional<Findings> run(FrameReader reader, Watcher watcher) throws IOException {
        MeasureOptions options = MeasureKeys.options(settings);
        FileTracks tracks = new FileTracks(options.tracers(), request.wrapped());
        int frames = reader.frames();
        if (!forEachFrame(reader, 0, frames, number -> watcher.stopsBefore(number / 4, frames), frame -> {
            requireSuited(frame.particles());
            timeline.add(frame);
            sheared |= frame.particles().shearRate() != 0;
            tracks.survey(frame);
        })) {
            return Optional.empty();
        }
        times = timeline.choose(notes::add);
        if (sheared) {
            warnings.add(
                    "The frames are sheared. They do not show what the flow carried, and no wave fits them all, so there is no displacement and no S(k). The pressure from contacts holds only in equilibrium.");
            options = options.without(kind -> kind.followsParticles() || kind.needsSteadyBox());
        }
        boolean following = options.observables().stream().anyMatch(MeasurementKind::followsParticles);
        if (following && times.size() > 1 && !tracks.canFollow()) {
            warnings.add(
                    "The particles change from frame to frame and no ids tell which is which, so there is no displacement.");
            options = options.without(MeasurementKind::followsParticles);
            following = false;
        }
        if (options.observables().contains(MeasurementKind.SCATTERING) && !tracks.keepIds()) {
            notes.add(
                    "Particles come and go, so the scattering function is not given by species or relative to cages.");
        }
        tracks.decide(following ? notes::add : note -> {}, following ? warnings::add : warning -> {});
        try (Workers workers = new Workers(Keys.engine(settings).threads())) {
            Measurements measurements =
                    Measurements.ofStoredFrames(options, workers, settings.number(AnalysisRequest.TEMPERATURE));
            if (!forEachFrame(
                    reader,
                    times.firstKey(),
                    times.lastKey() + 1,
                    number -> watcher.stopsBefore(frames / 4 + number - number / 4, frames),
                    frame -> take(frame, tracks, measurements))) {
                return Optional.empty();
            }
            notes.addAll(reader.notes());
            write(reader, measurements, workers);
            return Optional.of(
                    new Findings(times.size(), measurements.estimates(), List.copyOf(notes), List.copyOf(warnings)));
        }
    }

    private void requireSuited(Particles particles) {
        Physics.Builder box = Physics.builder().dimensions(particles.dimensions());
        IntStream.range(0, particles.dimensions()).forEach(axis -> box.boundary(axis, particles.boundary(axis)));
        MeasureKeys.requireSuited(settings, box.build());
    }

    /** Returns false if it was stopped. */
    private static boolean forEachFrame(
            FrameReader reader, int from, int to, IntPredicate stops, Consumer<ParticleFile> action) {
        for (int number = from; number < to; number++) {
            if (stops.test(number)) {
                return false;
            }
            if (!reader.isEmpty(number)) {
                try (ParticleFile frame = reader.read(number)) {
                    action.accept(frame);
                }
            }
        }
        return true;
    }

    /** The tracks also go through the frames that are not measured, which shortens the steps that they have to guess. */
    private void take(ParticleFile frame, FileTracks tracks, Measurements measurements) {
        system.align(frame);
        Double time = times.get(frame.frame());
        if (time == null) {
            tracks.moveTo(frame);
            return;
        }
        system.take(frame);
        withVelocities |= frame.hasVelocities();
        notes.addAll(frame.notes());
        tracks.hide();
        for (double gap : timeline.gapsBefore(frame.frame())) {
            measurements.miss(gap, frame.particles(), tracks);
        }
        tracks.moveTo(frame);
        measurements.observe(time, frame.particles(), tracks);
    }

    private void write(FrameReader reader, Measurements measurements, Workers workers) throws IOException {
        folder.clear();
        folder.claim(files(settings));
        summary.put("format_version", VERSION);
        system.summarize(summary, notes::add, warnings::add);
        summary.put("frames", (long) times.size());
        Estimate pressure = measurements.estimates().get("pressure");
        if (pressure != null && pressure.drifting()) {
            warnings.add("The pressure is drifting, so the averages describe no steady state. If you expect one, leave"
                    + " out the early frames with --from.");
        } else if (times.size() < 20) {
            warnings.add("There are too few frames for reliable errors.");
        }
        if (!withVelocities) {
            notes.add("The file has no velocities. The pressure and the collision rate are for temperature "
                    + Words.rounded(settings.number(AnalysisRequest.TEMPERATURE), 6)
                    + ", which particles.temperature sets.");
        }
        MeasureFiles.writeTables(
                folder,
                measurements.tables().stream()
                        .filter(table -> !table.rows().isEmpty())
                        .map(table -> table.without(
                                column -> !withVelocities && column.matches("(vacf|velocity|temperature).*")))
                        .toList());
        MeasureFiles.writeAverages(folder, measurements, summary);
        warnings.addAll(measurements.warnings());
        summary.put("warnings", List.copyOf(warnings));
        folder.replace(SUMMARY, Json.text(summary));
        drawSnapshots(reader, workers);
        String title = settings.has("title") ? settings.text("title") : "Analysis of " + file.getFileName();
        RunReport.ofAnalysis(folder.path(), title, description(), summary, Release.number());
    }

    private void drawSnapshots(FrameReader reader, Workers workers) throws IOException {
        if (settings.is(MeasureKeys.SNAPSHOT_EVERY, "none")) {
            return;
        }
        Album album = MeasureFiles.album(folder, settings);
        boolean automatic = settings.is(MeasureKeys.SNAPSHOT_EVERY, "auto");
        int stride = automatic ? (times.size() - 1) / AUTOMATIC_SNAPSHOTS + 1 : 1;
        int left = times.size();
        double last = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Integer, Double> measured : times.entrySet()) {
            if (--left % stride == 0
                    && (left == 0
                            || Timeline.isDue(measured.getValue(), last, settings.find(MeasureKeys.SNAPSHOT_EVERY)))) {
                try (ParticleFile frame = reader.read(measured.getKey())) {
                    last = measured.getValue();
                    system.align(frame);
                    album.add(last, frame.particles(), workers, null);
                }
            }
        }
    }

    private String description() {
        List<Double> all = List.copyOf(times.values());
        String frames = all.size() == 1
                ? "One frame"
                : Words.count(all.size()) + " frames, from time " + Words.rounded(all.get(0), 6) + " to "
                        + Words.rounded(all.get(all.size() - 1), 6) + ",";
        return frames + " of " + system.description() + ", from " + file
                + ". The pressure and the collision rate are estimated from"
                + " the pairs near contact, which holds for elastic particles in equilibrium. "
                + String.join(" ", notes);
    }
}
