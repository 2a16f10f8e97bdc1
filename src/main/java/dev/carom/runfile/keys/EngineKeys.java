package dev.carom.runfile.keys;

import static dev.carom.runfile.settings.ValueType.SIZE;
import static dev.carom.runfile.settings.ValueType.WHOLE;
import static dev.carom.runfile.settings.ValueType.choice;

import dev.carom.model.EngineOptions;
import dev.carom.runfile.settings.Key;
import dev.carom.runfile.settings.Range;
import java.util.List;

/** The [engine] table of a run file. */
public final class EngineKeys {
    public static final String MEMORY = "engine.memory";

    public static final int MOST_THREADS = 4096;

    static final List<Key> KEYS = List.of(
            new Key("engine.threads", WHOLE.or("auto"), "`\"auto\"` is one for each core")
                    .byDefault("auto")
                    .within(Range.whole(1, MOST_THREADS))
                    .tunes((options, value) -> options.withThreads(value.count())),
            new Key(
                            MEMORY,
                            SIZE.or("auto"),
                            "A [bound](algorithm.md#the-memory-bound) on the resident size of the whole process, such as `\"4G\"`; K, M, G and T are powers of 1024. `\"auto\"` is the machine's memory, or the limit of the cgroup or any above it")
                    .byDefault("auto")
                    .freeOnResume(),
            new Key("engine.tile_size", WHOLE.or("auto", "off"), "Particles per tile, or `\"off\"`")
                    .byDefault("auto")
                    .within(Range.whole(1, ParticleKeys.MOST))
                    .tunes((options, value) ->
                            options.withTileSize(value.is("off") ? EngineOptions.TILES_OFF : value.count())),
            new Key(
                            "engine.cutoff",
                            choice("per-particle", "global"),
                            "Or `\"global\"`, Isobe's dynamical upper time cut-off")
                    .byDefault("per-particle")
                    .tunes((options, value) -> options.withCutoff(value.constant(EngineOptions.Cutoff.class))),
            new Key("engine.mask", WHOLE.or("auto", "min"), "With the global cut-off: `\"min\"` or a number")
                    .byDefault("auto")
                    .within(Range.whole(3, 10))
                    .tunes((options, value) ->
                            options.withMask(value.is("min") ? EngineOptions.MASK_MIN : value.count())),
            new Key(
                            "engine.grid",
                            choice("auto", "dense", "hashed"),
                            "`\"dense\"` or `\"hashed\"` for one of the paper's grids")
                    .byDefault("auto")
                    .tunes((options, value) -> options.withGrid(value.constant(EngineOptions.Grid.class))),
            new Key(
                            "engine.vector",
                            choice("auto", "always", "off"),
                            "`\"auto\"` predicts with [vector instructions](algorithm.md#finding-the-next-event), and `\"off\"` without. `\"always\"` is as `\"auto\"`, but takes cells even where neighbour lists are faster. Lists serve whenever `cutoff` or `grid` is not the default")
                    .byDefault("auto")
                    .tunes((options, value) -> options.withVector(value.constant(EngineOptions.Vector.class))));

    private EngineKeys() {}
}
