package dev.carom.analysis;

import dev.carom.format.FrameReader;
import dev.carom.format.ParticleFile;
import dev.carom.format.folder.RunFolder;
import dev.carom.measure.Measurements;
import dev.carom.measure.Workers;
import dev.carom.measure.series.Estimate;
import dev.carom.model.BadInputException;
import dev.carom.model.Particles;
import dev.carom.report.Album;
import dev.carom.report.Json;
import dev.carom.report.MeasureFiles;
import dev.carom.report.RunReport;
import dev.carom.runfile.Release;
import dev.carom.runfile.Settings;
import dev.carom.runfile.Words;
import dev.carom.runfile.keys.Keys;
import dev.carom.runfile.keys.MeasureKeys;
import dev.carom.setup.Overlaps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Measures the frames of one file, and then replaces the results in a folder. */
public final class Analysis {
    /** What summary.json is to a run. */
    private static final String SUMMARY = "analysis.json";

    private static final int VERSION = 1;
    private static final int AUTOMATIC_SNAPSHOTS = 12;
    /** Times that were stored in single precision miss their mark by this. */
    private static final double ROUNDING = 1e-6;

    /** Hears of each frame, and may stop the analysis. */
    @FunctionalInterface
    public interface Watcher {
        boolean stopsBefore(int frame, int frames);
    }

    /** What is worth telling the user at once. */
    public record Findings(int frames, Map<String, Estimate> estimates, List<String> notes, List<String> warnings) {}

    private final Path file;
    private final Settings settings;
    private final RunFolder folder;

    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    /** The times of the frames that were measured, by their numbers. */
    private final Map<Integer, Double> times = new LinkedHashMap<>();

    private boolean withVelocities = true;
    private String system = "";

    Analysis(Path file, Settings settings, RunFolder folder) {
        this.file = file;
        this.settings = settings;
        this.folder = folder;
    }

    static List<String> files(Settings settings) {
        List<String> files = new ArrayList<>(List.of(SUMMARY));
        files.addAll(MeasureFiles.names(MeasureKeys.observables(settings)));
        files.addAll(Album.FILES);
        return files;
    }

    Optional<Findings> run(FrameReader reader, double from, double stepTime, Watcher watcher) throws IOException {
        try (Workers workers = new Workers(Keys.engine(settings).threads())) {
            Measurements measurements = Measurements.ofStoredFrames(MeasureKeys.options(settings), workers);
            double last = Double.NEGATIVE_INFINITY;
            for (int number = 0; number < reader.frames(); number++) {
                if (watcher.stopsBefore(number, reader.frames())) {
                    return Optional.empty();
                }
                try (ParticleFile frame = reader.read(number)) {
                    double time = frame.time().orElse((double) frame.step() * stepTime);
                    if (time < last) {
                        throw new BadInputException(file + ", frame " + number + ": its time, " + Words.rounded(time, 9)
                                + ", is before that of the frame before it. Split the file there.");
                    }
                    if (time >= from && time > last && isDue(time, last, MeasureKeys.EVERY)) {
                        take(frame, time, measurements);
                        last = time;
                    }
                }
            }
            if (times.isEmpty()) {
                throw new BadInputException(
                        file + " has no frame from time " + Words.rounded(from, 9) + " on. Lower --from.");
            }
            write(reader, measurements, workers);
            return Optional.of(new Findings(times.size(), measurements.estimates(), List.copyOf(notes), warnings));
        }
    }

    private boolean isDue(double time, double last, String intervalKey) {
        return !(settings.find(intervalKey).orElse("") instanceof Double interval)
                || time - last >= interval * (1 - ROUNDING);
    }

    private void take(ParticleFile frame, double time, Measurements measurements) {
        Particles particles = frame.particles();
        List<Double> size = new ArrayList<>();
        for (int axis = 0; axis < particles.dimensions(); axis++) {
            size.add(particles.size(axis));
        }
        String own = Words.particles(particles.count(), particles.dimensions()) + " in a box of "
                + String.join(
                        " × ", size.stream().map(side -> Words.rounded(side, 7)).toList());
        if (times.isEmpty()) {
            system = own;
            Overlaps.beyondRounding(particles, frame.rounding())
                    .ifPresent(
                            overlap -> warnings.add(overlap.describe(frame::place) + ". The pressure and the collision"
                                    + " rate hold only for hard particles; check the diameters in the file."));
            withVelocities = frame.hasVelocities();
            summary.put("format_version", VERSION);
            summary.put("particles", (long) particles.count());
            summary.put("box_size", size);
            summary.put("packing_fraction", particles.packingFraction());
        } else if (!own.equals(system)) {
            throw new BadInputException(file + ", frame " + frame.frame() + ": it has " + own.replace('×', 'x')
                    + ", but earlier frames have " + system.replace('×', 'x')
                    + ". Averages need one system; choose frames with --from, or take one out with \"carom convert\".");
        }
        countSpecies(particles);
        notes.addAll(frame.notes());
        if (frame.time().isEmpty() && frame.frames() > 1) {
            notes.add("The file has no times, so a frame's time is its step number times --step-time.");
        }
        times.put(frame.frame(), time);
        measurements.observe(time, particles);
    }

    private void countSpecies(Particles particles) {
        Map<String, Object> counts = new LinkedHashMap<>();
        long[] tally = new long[particles.speciesNames().size()];
        for (int id = 0; id < particles.count(); id++) {
            tally[particles.species(id)]++;
        }
        for (int kind = 0; kind < tally.length; kind++) {
            counts.put(particles.speciesNames().get(kind), tally[kind]);
        }
        if (tally.length > 1) {
            summary.put("species_counts", counts);
        }
    }

    private void write(FrameReader reader, Measurements measurements, Workers workers) throws IOException {
        folder.clear();
        folder.claim(files(settings));
        summary.put("frames", (long) times.size());
        Estimate pressure = measurements.estimates().get("pressure");
        if (pressure != null && pressure.drifting()) {
            warnings.add("The pressure is drifting, so the averages describe no steady state. If you expect one, leave"
                    + " out the early frames with --from.");
        } else if (times.size() < 20) {
            warnings.add("There are too few frames for reliable errors.");
        }
        if (!withVelocities) {
            notes.add("The file has no velocities. The pressure and the collision rate are for temperature 1.");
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
        summary.put("warnings", warnings);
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
            if (--left % stride == 0 && (left == 0 || isDue(measured.getValue(), last, MeasureKeys.SNAPSHOT_EVERY))) {
                try (ParticleFile frame = reader.read(measured.getKey())) {
                    last = measured.getValue();
                    album.add(last, frame.particles(), workers);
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
        return frames + " of " + system + ", from " + file + ". The pressure and the collision rate are estimated from"
                + " the pairs near contact, which holds for elastic particles in equilibrium. "
                + String.join(" ", notes);
    }
}
