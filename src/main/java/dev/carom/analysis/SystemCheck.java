package dev.carom.analysis;

import dev.carom.format.ParticleFile;
import dev.carom.model.BadInputException;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import dev.carom.runfile.text.Words;
import dev.carom.setup.Overlaps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sees that the measured frames are of one system of hard particles, and describes it. */
final class SystemCheck {
    /** Lengths that differ by less were meant to be the same. */
    private static final double SAME_SIZE = 1e-6;

    private final Path file;
    private final List<Double> size = new ArrayList<>();
    private final double[] origin = new double[3];
    private final IntSummaryStatistics counts = new IntSummaryStatistics();
    private final DoubleSummaryStatistics fractions = new DoubleSummaryStatistics();
    private final Map<String, Object> speciesCounts = new LinkedHashMap<>();
    private int lastCount;
    private String firstOverlap = "";
    private int overlapping;

    SystemCheck(Path file) {
        this.file = file;
    }

    /** A box that shrinks round its particles moves its origin, which must not move them. */
    void align(ParticleFile frame) {
        for (int axis = 0; axis < frame.particles().dimensions(); axis++) {
            origin[axis] = size.isEmpty() ? frame.origin(axis) : origin[axis];
            if (frame.particles().boundary(axis) == Boundary.UNBOUNDED && frame.origin(axis) != origin[axis]) {
                frame.particles().shift(axis, frame.origin(axis) - origin[axis]);
            }
        }
    }

    void take(ParticleFile frame) {
        Particles particles = frame.particles();
        List<Double> own = IntStream.range(0, particles.dimensions())
                .mapToObj(particles::size)
                .toList();
        if (size.isEmpty()) {
            size.addAll(own);
        }
        if (own.size() != size.size()
                || IntStream.range(0, own.size())
                        .anyMatch(axis -> !particles.boundary(axis).isEndless()
                                && Math.abs(own.get(axis) / size.get(axis) - 1) > SAME_SIZE)) {
            throw new BadInputException(file + ", frame " + frame.frame() + ": it has a box of " + sides(own, " x ")
                    + ", but earlier frames have " + sides(size, " x ")
                    + ". Averages need one system; choose frames with --from, or take one out with \"carom convert\".");
        }
        Overlaps.beyondRounding(particles, frame.rounding()).ifPresent(overlap -> {
            if (overlapping++ == 0) {
                firstOverlap =
                        overlap.describe(frame::place) + (frame.frames() > 1 ? ", in frame " + frame.frame() : "");
            }
        });
        lastCount = particles.count();
        counts.accept(lastCount);
        fractions.accept(particles.packingFraction());
        long[] tally = new long[particles.speciesNames().size()];
        for (int id = 0; id < particles.count(); id++) {
            tally[particles.species(id)]++;
        }
        speciesCounts.clear();
        for (int kind = 0; kind < tally.length; kind++) {
            speciesCounts.put(particles.speciesNames().get(kind), tally[kind]);
        }
    }

    private static String sides(List<Double> size, String times) {
        return size.stream().map(side -> Words.rounded(side, 7)).collect(Collectors.joining(times));
    }

    void summarize(Map<String, Object> summary, Consumer<String> notes, Consumer<String> warnings) {
        summary.put("particles", (long) lastCount);
        summary.put("box_size", size);
        summary.put(
                "packing_fraction",
                fractions.getMin() == fractions.getMax() ? fractions.getMin() : fractions.getAverage());
        if (speciesCounts.size() > 1) {
            summary.put("species_counts", speciesCounts);
        }
        if (counts.getMin() != counts.getMax()) {
            notes.accept("The frames have from " + Words.count(counts.getMin()) + " to " + Words.count(counts.getMax())
                    + " particles. The summary has the last frame's number and the mean packing fraction.");
        }
        if (overlapping > 0) {
            warnings.accept(
                    firstOverlap + (overlapping > 1 ? ". " + Words.count(overlapping) + " frames have overlaps" : "")
                            + ". The pressure and the collision rate hold only for hard particles; check the diameters in the file.");
        }
    }

    String description() {
        return (counts.getMin() == counts.getMax() ? "" : "up to ") + Words.particles(counts.getMax(), size.size())
                + " in a box of " + sides(size, " × ");
    }
}
