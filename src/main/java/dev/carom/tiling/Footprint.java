package dev.carom.tiling;

import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import java.util.List;

/** Estimates the memory that the engine needs off the heap, before any is allocated. */
public final class Footprint {
    private Footprint() {}

    public static long bytes(Physics physics, long count, EngineOptions options) {
        List<Species> species = physics.species();
        boolean obstacles = !physics.obstacles().isEmpty();
        boolean spread = species.stream().anyMatch(kind -> kind.polydispersity() > 0);
        boolean sized = obstacles
                || spread
                || species.stream().map(Species::diameter).distinct().count() > 1;
        boolean weighted = obstacles
                || spread
                || species.stream().map(Species::mass).distinct().count() > 1;
        int dimensions = physics.dimensions();
        int stored =
                12 + 16 * dimensions + (sized ? 8 : 0) + (weighted ? 8 : 0) + (species.size() > 1 || obstacles ? 4 : 0);

        boolean oneTile = options.tileSize() != EngineOptions.AUTO && options.tileSize() >= count;
        boolean growing = physics.growth().isPresent();
        // A lean sweep holds a few rows twice, and rows are a smaller share of a larger system.
        double lean =
                Math.min(2, 1 + (dimensions == 2 ? 500 / Math.sqrt((double) count) : 150 / Math.cbrt((double) count)));
        double copies = growing ? 3 : count > Engine.LEAN_ABOVE && !oneTile ? lean : 2;
        double imageCounts = 4.0 * dimensions;

        double tile = options.tileSize() == EngineOptions.AUTO
                ? Tuner.largestTile(dimensions, options.threads())
                : options.tileSize();
        double region = Math.min((double) count, 1.5 * tile);
        // Together the workers hold no more than the system with its halos.
        double bodies = oneTile ? (double) count : Math.min(options.threads() * region, 2.0 * (double) count);
        double perBody = dimensions == 2 ? 320 : 480;
        return (long) ((double) count * (stored * copies + imageCounts) + bodies * perBody);
    }
}
