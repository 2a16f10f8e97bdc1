package dev.carom.cli;

import static dev.carom.cli.ValueType.DURATION;
import static dev.carom.cli.ValueType.FLAG;
import static dev.carom.cli.ValueType.NUMBER;
import static dev.carom.cli.ValueType.NUMBERS;
import static dev.carom.cli.ValueType.PATH;
import static dev.carom.cli.ValueType.TEXT;
import static dev.carom.cli.ValueType.TEXTS;
import static dev.carom.cli.ValueType.WHOLE;
import static dev.carom.cli.ValueType.choice;
import static dev.carom.cli.ValueType.tables;

import dev.carom.model.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every key of a run file, in the order of run.toml. A new key needs a line here and one in docs/run-file.md. */
final class Keys {
    private static final ValueType BOUNDARY = choice("periodic", "walls", "open", "unbounded");

    static final List<Key> SPECIES = List.of(
            new Key("particles.species.name", TEXT),
            new Key("particles.species.fraction", NUMBER),
            new Key("particles.species.diameter", NUMBER, 1.0),
            new Key("particles.species.mass", NUMBER, 1.0),
            new Key("particles.species.polydispersity", NUMBER, 0.0),
            new Key("particles.species.distribution", choice("normal", "lognormal", "uniform"), "normal"));

    private static final List<Key> OBSTACLE = List.of(
            new Key("particles.obstacles.position", NUMBERS), new Key("particles.obstacles.diameter", NUMBER, 1.0));

    private static final List<Key> REACTION = List.of(
            new Key("reactions.reactants", TEXTS),
            new Key("reactions.products", TEXTS),
            new Key("reactions.activation_energy", NUMBER, 0.0),
            new Key("reactions.heat", NUMBER, 0.0));

    static final List<Key> ALL = all();

    /** Pairs that say the same thing in two ways: either on the command line takes the other's place in the file. */
    static final Map<String, String> RIVALS = Map.of(
            "particles.packing_fraction", "box.size",
            "box.size", "particles.packing_fraction",
            "growth.packing_fraction", "growth.until",
            "growth.until", "growth.packing_fraction");

    private static final Set<String> FREE_ON_RESUME = Set.of(
            "title",
            "particles.file",
            "run.time",
            "run.walltime",
            "output.checkpoint_every",
            "output.final",
            "output.report");

    private Keys() {}

    private static List<Key> all() {
        List<Key> keys = new ArrayList<>(List.of(
                new Key("title", TEXT),
                new Key("seed", WHOLE, 1L),
                new Key("reactions", tables(REACTION)),
                new Key("particles.count", WHOLE),
                new Key("particles.packing_fraction", NUMBER),
                new Key("particles.temperature", NUMBER, 1.0),
                new Key("particles.lattice", choice("auto", "close-packed", "square", "random")),
                new Key("particles.species", tables(SPECIES)),
                new Key("particles.obstacles", tables(OBSTACLE)),
                new Key("particles.file", PATH),
                new Key("particles.frame", WHOLE.or("first", "last")),
                new Key("particles.overlaps", choice("refuse", "shrink")),
                new Key("box.dimensions", WHOLE, 2L),
                new Key("box.aspect", NUMBER),
                new Key("box.size", NUMBERS),
                new Key("box.x", BOUNDARY, "periodic"),
                new Key("box.y", BOUNDARY, "periodic"),
                new Key("box.z", BOUNDARY, "periodic"),
                new Key("box.gravity", NUMBER, 0.0)));
        for (Side side : Side.values()) {
            String wall = "box." + side.label() + ".";
            keys.addAll(List.of(
                    new Key(wall + "kind", choice("reflecting", "thermal", "vibrating")),
                    new Key(wall + "temperature", NUMBER),
                    new Key(wall + "amplitude", NUMBER),
                    new Key(wall + "frequency", NUMBER),
                    new Key(wall + "waveform", choice("sine", "sawtooth")),
                    new Key(wall + "restitution", NUMBER)));
        }
        keys.addAll(List.of(
                new Key("collisions.restitution", NUMBER, 1.0),
                new Key("collisions.speed", NUMBER),
                new Key("collisions.exponent", NUMBER),
                new Key("collisions.contact_time", NUMBER.or("auto"), "auto"),
                new Key("growth.rate", NUMBER),
                new Key("growth.packing_fraction", NUMBER),
                new Key("growth.until", choice("jammed")),
                new Key("thermostat.kind", choice("andersen", "rescale")),
                new Key("thermostat.temperature", NUMBER),
                new Key("thermostat.rate", NUMBER),
                new Key("thermostat.interval", NUMBER),
                new Key("run.equilibrate", NUMBER, 0.0),
                new Key("run.time", NUMBER, 100.0),
                new Key("run.walltime", DURATION.or("none"), "none"),
                new Key("output.thermo_every", NUMBER),
                new Key("output.trajectory_every", NUMBER),
                new Key("output.trajectory_per_decade", WHOLE),
                new Key("output.checkpoint_every", DURATION, "10m"),
                new Key("output.final", choice("gsd", "xyz", "lammps", "none"), "gsd"),
                new Key("output.report", FLAG, true),
                new Key("engine.threads", WHOLE.or("auto"), "auto"),
                new Key("engine.memory", ValueType.SIZE.or("auto"), "auto"),
                new Key("engine.tile_size", WHOLE.or("auto", "off"), "auto"),
                new Key("engine.cutoff", choice("per-particle", "global"), "per-particle"),
                new Key("engine.mask", WHOLE.or("auto", "min"), "auto"),
                new Key("engine.grid", choice("auto", "dense", "hashed"), "auto"),
                new Key("engine.vector", choice("auto", "always", "off"), "auto")));
        keys.addAll(MeasureKeys.keys());
        return List.copyOf(keys);
    }

    /** "box.x", "box.y" or "box.z". */
    static String boundary(int axis) {
        return "box." + "xyz".charAt(axis);
    }

    /** Whether a run that is under way may go on with another value of the key. */
    static boolean mayChangeOnResume(String name) {
        return name.startsWith("engine.") || FREE_ON_RESUME.contains(name);
    }
}
