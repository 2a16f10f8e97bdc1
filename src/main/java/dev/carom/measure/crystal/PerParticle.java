package dev.carom.measure.crystal;

import dev.carom.grid.near.SortedCells;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.structure.Harmonics;
import dev.carom.measure.structure.LocalOrder;
import dev.carom.model.Particles;
import dev.carom.parallel.Workers;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The values that can be had for each particle. An obstacle's are 0. */
public enum PerParticle {
    /** As {@link LocalOrder} has it, so for disks it is |ψ6|. */
    Q6,
    STRUCTURE,
    SOLID_BONDS,
    CRYSTAL_SIZE,
    Q6_AVERAGED,
    Q4_AVERAGED,
    W4_AVERAGED,
    W6_AVERAGED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean isAveraged() {
        return compareTo(Q6_AVERAGED) >= 0;
    }

    /** Those that a system of so many dimensions has. */
    public static List<String> labels(int dimensions) {
        return Stream.of(values())
                .filter(each -> dimensions == 3 || each.compareTo(Q6_AVERAGED) <= 0)
                .map(PerParticle::label)
                .toList();
    }

    /** What is wrong with a name, if anything, in words that follow whatever gave it. */
    public static Optional<String> objection(String label, int dimensions) {
        return labels(dimensions).contains(label)
                ? Optional.empty()
                : Optional.of("names \"" + label + "\", which " + (dimensions == 2 ? "disks" : "spheres")
                        + " do not have. They have " + String.join(", ", labels(dimensions)));
    }

    /** By id, for each of some valid labels in turn. */
    public static Map<String, double[]> of(List<String> labels, Particles particles, Workers workers) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        Map<PerParticle, double[]> ofBonds = new EnumMap<>(PerParticle.class);
        SortedCells sorted = labels.contains(Q6.label()) ? Viewport.sortMoving(particles) : null;
        Supplier<SortedCells> moving = () -> sorted == null ? Viewport.sortMoving(particles) : sorted;
        for (String label : labels) {
            PerParticle wanted = valueOf(label.toUpperCase(Locale.ROOT));
            columns.put(
                    label,
                    wanted == Q6
                            ? localOrder(moving.get(), particles.count(), workers)
                            : ofBonds.computeIfAbsent(wanted, key -> new double[particles.count()]));
        }
        if (!ofBonds.isEmpty()) {
            Crystals.forEachGroup(
                    particles,
                    moving,
                    workers,
                    group -> workers.forRanges(
                            group.shells.cells.count(), (from, to) -> fill(ofBonds, group, from, to)));
        }
        return columns;
    }

    private static double[] localOrder(SortedCells cells, int count, Workers workers) {
        double[] values = new double[count];
        workers.forRanges(cells.count(), (from, to) -> {
            LocalOrder order = new LocalOrder(cells);
            for (int slot = from; slot < to; slot++) {
                values[cells.id(slot)] = order.measure(slot);
            }
        });
        return values;
    }

    private static void fill(Map<PerParticle, double[]> columns, SolidBonds group, int from, int to) {
        double[] fourth = new double[Harmonics.FOURTH.components()];
        double[] sixth = new double[group.shells.sixfold.components()];
        List<Map.Entry<PerParticle, double[]>> wanted =
                columns.entrySet().stream().map(Map.Entry::copyOf).toList();
        boolean averaged = wanted.stream().anyMatch(column -> column.getKey().isAveraged());
        for (int slot = from; slot < to; slot++) {
            if (averaged) {
                group.shells.average(slot, fourth, sixth);
            }
            for (Map.Entry<PerParticle, double[]> column : wanted) {
                column.getValue()[group.shells.cells.id(slot)] = switch (column.getKey()) {
                    case STRUCTURE -> group.structure(slot);
                    case SOLID_BONDS -> group.count(slot);
                    case CRYSTAL_SIZE -> group.crystalSize(slot);
                    case Q4_AVERAGED -> Harmonics.norm(fourth, fourth.length);
                    case Q6_AVERAGED -> Harmonics.norm(sixth, sixth.length);
                    case W4_AVERAGED -> ThirdOrder.W4.of(fourth);
                    case W6_AVERAGED -> ThirdOrder.W6.of(sixth);
                    case Q6 -> throw new IllegalArgumentException("q6 does not rest on shells");
                };
            }
        }
    }
}
