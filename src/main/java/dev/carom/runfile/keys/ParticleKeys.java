package dev.carom.runfile.keys;

import static dev.carom.runfile.settings.ValueType.NUMBER;
import static dev.carom.runfile.settings.ValueType.NUMBERS;
import static dev.carom.runfile.settings.ValueType.PATH;
import static dev.carom.runfile.settings.ValueType.TEXT;
import static dev.carom.runfile.settings.ValueType.WHOLE;
import static dev.carom.runfile.settings.ValueType.choice;
import static dev.carom.runfile.settings.ValueType.tables;

import dev.carom.model.Lattice;
import dev.carom.model.Obstacle;
import dev.carom.model.Species;
import dev.carom.runfile.settings.Key;
import dev.carom.runfile.settings.Range;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.settings.SizeList;
import dev.carom.runfile.settings.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The [particles] table of a run file. */
public final class ParticleKeys {
    static final int MOST = 2_000_000_000;

    private static final String FILE = "particles.file";
    private static final String SPECIES = "particles.species";
    private static final String NAME = SPECIES + ".name";
    private static final String FRACTION = SPECIES + ".fraction";

    private static final List<Key> OF_SPECIES = List.of(
            new Key(NAME, TEXT, "Used in output and in reactions").derivedDefault("A, B, ...", row -> null),
            new Key(FRACTION, NUMBER, "Of the count. They must sum to 1; 0 suits a reaction's product")
                    .derivedDefault("an equal share of what the others leave", row -> null),
            new Key(SPECIES + ".diameter", NUMBER, "With a spread of sizes, the mean").byDefault(1.0),
            new Key(SPECIES + ".mass", NUMBER, "At the mean diameter; mass goes as area or volume").byDefault(1.0),
            new Key(
                            SPECIES + ".polydispersity",
                            NUMBER,
                            "Standard deviation of the diameter over its mean; at most 0.3 if normal, else 0.5")
                    .byDefault(0.0),
            new Key(
                            SPECIES + ".distribution",
                            choice("normal", "lognormal", "uniform"),
                            "Or `\"lognormal\"`, both cut off at three standard deviations, or `\"uniform\"`")
                    .byDefault("normal"),
            new Key(
                    SPECIES + ".diameters",
                    PATH,
                    "A file of measured sizes, one a line, which the particles take in turn. `diameter` is then their mean"));

    private static final List<Key> OF_OBSTACLE = List.of(
            new Key("particles.obstacles.position", NUMBERS, "Of the centre").needed(),
            new Key(
                            "particles.obstacles.diameter",
                            NUMBER,
                            "Of the fixed particle. It is needed unless the others' diameters are near 1")
                    .byDefault(1.0));

    static final List<Key> KEYS = List.of(
            new Key("particles.count", WHOLE, "Moving particles. `1e6` is accepted")
                    .byDefault(2500L, ParticleKeys::areGenerated)
                    .within(Range.whole(1, MOST))
                    .sets((physics, value) -> physics.count(value.count())),
            new Key("particles.packing_fraction", NUMBER, "Sets the size of the box. Give this or `box.size`")
                    .byDefault(0.5, ParticleKeys::setTheBox)
                    .insteadOf("box.size")
                    .sets((physics, value) -> physics.packingFraction(value.number())),
            new Key("particles.temperature", NUMBER, "Of the starting velocities, exactly, and held during growth")
                    .byDefault(1.0)
                    .sets((physics, value) -> physics.temperature(value.number())),
            new Key(
                            "particles.lattice",
                            choice("auto", "close-packed", "square", "random"),
                            "`\"close-packed\"` (triangular or fcc), `\"square\"` (or simple cubic), `\"random\"`, or whichever has most room")
                    .byDefault("auto", ParticleKeys::areGenerated)
                    .sets((physics, value) -> physics.lattice(value.constant(Lattice.class))),
            new Key(SPECIES, tables(OF_SPECIES), "A list of tables; see below")
                    .derivedDefault(
                            "one, named A",
                            settings -> areGenerated(settings) ? List.of(new Settings(OF_SPECIES, Map.of(), "")) : null)
                    .completedBy(ParticleKeys::completeSpecies)
                    .sets((physics, value) -> physics.species(species(value.settings()))),
            new Key("particles.obstacles", tables(OF_OBSTACLE), "Fixed particles: a list of tables; see below")
                    .sets((physics, value) -> physics.obstacles(value.rows(row -> new Obstacle(
                            row.apply("position").list(Double.class),
                            row.apply("diameter").number())))),
            new Key(
                            FILE,
                            PATH,
                            "Takes the particles and the box from a [particle file](formats.md), relative to the run file")
                    .freeOnResume(),
            new Key(
                            "particles.frame",
                            WHOLE.or("first", "last"),
                            "Which frame of that file: `\"first\"`, a number from 0, or one back from −1")
                    .onlyWith(FILE)
                    .byDefaultThere("last"),
            new Key(
                            "particles.overlaps",
                            choice("refuse", "shrink"),
                            "For overlaps in that file beyond its rounding. `\"shrink\"` scales all radii down until they fit")
                    .onlyWith(FILE)
                    .byDefaultThere("refuse"));

    private ParticleKeys() {}

    /** Of resolved settings. */
    public static List<Species> species(Settings settings) {
        return new Value(settings, SPECIES)
                .rows(row -> new Species(
                        row.apply("name").text(),
                        row.apply("fraction").number(),
                        row.apply("diameter").number(),
                        row.apply("mass").number(),
                        row.apply("polydispersity").number(),
                        row.apply("distribution").constant(Species.Distribution.class),
                        row.apply("diameters")
                                                .settings()
                                                .find(SPECIES + ".diameters")
                                                .orElse("")
                                        instanceof SizeList list
                                ? list.diameters()
                                : List.of()));
    }

    /** The default of a wall's and a thermostat's. */
    static Key withTheirTemperature(Key key) {
        return key.derivedDefault("that of the particles", settings -> settings.number("particles.temperature"));
    }

    static boolean setTheBox(Settings settings) {
        return areGenerated(settings) && !settings.has("box.size");
    }

    static boolean areGenerated(Settings settings) {
        return !settings.has(FILE);
    }

    private static Settings completeSpecies(Settings settings) {
        if (!settings.has(SPECIES)) {
            return settings;
        }
        List<Settings> given = settings.tables(SPECIES);
        settings.require(!given.isEmpty(), SPECIES, "is empty. List at least one");
        double rest = 1;
        int sharing = 0;
        for (Settings species : given) {
            rest -= species.has(FRACTION) ? species.number(FRACTION) : 0;
            sharing += species.has(FRACTION) ? 0 : 1;
        }
        List<Settings> resolved = new ArrayList<>();
        for (Settings species : given) {
            int index = resolved.size();
            String name = (char) ('A' + index % 26) + (index < 26 ? "" : Integer.toString(index / 26));
            resolved.add(
                    species.withDefault(NAME, name).withDefault(FRACTION, rest > 0 ? Math.min(1, rest / sharing) : 0));
        }
        return settings.withResolved(SPECIES, List.copyOf(resolved));
    }
}
