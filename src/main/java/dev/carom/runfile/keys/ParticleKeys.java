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
import dev.carom.runfile.settings.ValueType;
import dev.carom.runfile.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The [particles] table of a run file. */
public final class ParticleKeys {
    static final int MOST = 2_000_000_000;

    public static final String FILE = "particles.file";
    private static final String SPECIES = "particles.species";
    private static final String NAME = SPECIES + ".name";
    private static final String FRACTION = SPECIES + ".fraction";

    private static final String DISTRIBUTION = SPECIES + ".distribution";
    private static final String RATIO = SPECIES + ".size_ratio";
    private static final String EXPONENT = SPECIES + ".exponent";
    private static final String EQUAL_MASSES = SPECIES + ".equal_masses";
    private static final String COUNT = "particles.count";
    private static final String LATTICE = "particles.lattice";
    public static final String CELLS = "particles.cells";
    public static final String VELOCITIES = "particles.velocities";

    static final ValueType LATTICES =
            choice(Stream.of(Lattice.values()).map(Lattice::label).toArray(String[]::new));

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
                            choice("normal", "lognormal", "uniform", "power-law"),
                            "Or `\"lognormal\"`, both cut off at three standard deviations; `\"uniform\"`; or `\"power-law\"`")
                    .byDefault("normal"),
            new Key(RATIO, NUMBER, "Of a power law: the largest diameter over the smallest, up to 1,000")
                    .derivedDefault("needed", row -> null),
            new Key(
                            EXPONENT,
                            NUMBER,
                            "Of a power law: the number of particles of a diameter goes as that to this power")
                    .derivedDefault("−3", row -> null),
            new Key(EQUAL_MASSES, ValueType.FLAG, "All have `mass`, whatever their size")
                    .derivedDefault("`false`", row -> null),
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
            new Key(COUNT, WHOLE, "Moving particles, before regions replace any. `1e6` is accepted, and with regions 0")
                    .derivedDefault(
                            "2500",
                            settings -> !areGenerated(settings)
                                    ? null
                                    : settings.has(CELLS) ? (Object) sites(settings) : (Object) 2500L)
                    .within(Range.derived(
                            "From 1 to " + Words.count(MOST),
                            settings -> Range.whole(settings.has("regions") ? 0 : 1, MOST)))
                    .completedBy(ParticleKeys::requireAllSites)
                    .sets((physics, value) -> physics.count(value.count())),
            new Key("particles.packing_fraction", NUMBER, "Sets the size of the box. Give this or `box.size`")
                    .byDefault(0.5, ParticleKeys::setTheBox)
                    .insteadOf("box.size")
                    .sets((physics, value) -> physics.packingFraction(value.number())),
            new Key("particles.temperature", NUMBER, "Of the starting velocities, exactly, and held during growth")
                    .byDefault(1.0)
                    .sets((physics, value) -> physics.temperature(value.number())),
            new Key(
                            LATTICE,
                            LATTICES,
                            "`\"close-packed\"`, which is `\"triangular\"` or `\"fcc\"`; `\"square\"` (or simple cubic); `\"hcp\"` or `\"bcc\"`, which need `cells`; `\"random\"`; or whichever has most room")
                    .byDefault("auto", ParticleKeys::areGenerated)
                    .sets((physics, value) -> physics.lattice(value.constant(Lattice.class))),
            new Key(
                            CELLS,
                            ValueType.WHOLES,
                            "Conventional cells along each axis. They set the count and the shape of the box, with no vacancy or strain")
                    .insteadOf(COUNT)
                    .within(new Range(
                            "",
                            (settings, value) -> value instanceof List<?> cells
                                            && (cells.size() == 2 || cells.size() == 3)
                                            && cells.stream()
                                                    .allMatch(along -> (Long) along >= 1 && (Long) along <= MOST)
                                    ? null
                                    : "needs a number of 1 or more for each dimension"))
                    .sets((physics, value) -> physics.cells(value.list(Long.class).stream()
                            .mapToInt(Long::intValue)
                            .toArray())),
            new Key(SPECIES, tables(OF_SPECIES), "A list of tables; see below")
                    .derivedDefault(
                            "one, named A",
                            settings -> areGenerated(settings) ? Settings.oneEmptyTable(OF_SPECIES) : null)
                    .completedBy(ParticleKeys::completeSpecies)
                    .sets((physics, value) -> physics.species(species(value.settings()))),
            new Key("particles.obstacles", tables(OF_OBSTACLE), "Fixed particles: a list of tables; see below")
                    .sets((physics, value) -> physics.obstacles(value.rows(row -> new Obstacle(
                            row.apply("position").list(Double.class),
                            row.apply("diameter").number())))),
            new Key(
                            FILE,
                            PATH,
                            "Takes the particles and the box from a [particle file](formats.md), a run folder or a checkpoint, relative to the run file")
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
                    .byDefaultThere("refuse"),
            new Key(
                            VELOCITIES,
                            choice("keep", "redraw"),
                            "`\"redraw\"` draws new ones from the seed at `temperature`, in place of those of the file or the earlier run")
                    .derivedDefault("`\"keep\"`", settings -> null));

    private ParticleKeys() {}

    /** The keys that make the first particles, which a run from an earlier state has no use for. */
    public static boolean makesStart(String key) {
        return (key.startsWith("particles.") && !key.equals("particles.temperature"))
                || List.of("regions", "box.size", "box.aspect").contains(key);
    }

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
                                : List.of(),
                        row.apply("exponent").isGiven() ? row.apply("exponent").number() : 0,
                        row.apply("size_ratio").isGiven()
                                ? row.apply("size_ratio").number()
                                : 1,
                        row.apply("equal_masses").isGiven()
                                && row.apply("equal_masses").settings().flag(EQUAL_MASSES)));
    }

    private static long sites(Settings settings) {
        List<Long> cells = settings.list(CELLS, Long.class);
        double sites = cells.stream()
                .mapToDouble(along -> along)
                .reduce(lattice(settings).sitesPerCell(cells.size()), (a, b) -> a * b);
        settings.require(sites <= MOST, CELLS, "gives more than " + Words.count(MOST) + " particles");
        return (long) sites;
    }

    private static Lattice lattice(Settings settings) {
        return settings.has(LATTICE) ? settings.constant(LATTICE, Lattice.class) : Lattice.AUTO;
    }

    private static Settings requireAllSites(Settings settings) {
        if (settings.has(CELLS) && areGenerated(settings)) {
            settings.require(
                    settings.whole(COUNT) == sites(settings),
                    COUNT,
                    "is " + settings.whole(COUNT) + ", but particles.cells has " + sites(settings)
                            + " sites. Give only one");
        }
        return settings;
    }

    /** 3 if the cells or the lattice need that. */
    static @Nullable Long impliedDimensions(Settings settings) {
        int dimensions = lattice(settings).dimensions();
        if (dimensions == 0 && settings.has(CELLS)) {
            dimensions = settings.list(CELLS, Long.class).size();
        }
        return dimensions == 3 ? Long.valueOf(3) : null;
    }

    private static Settings completePowerLaw(Settings row) {

        if (!row.is(DISTRIBUTION, "power-law")) {
            row.require(!row.has(EXPONENT), EXPONENT, "applies only to distribution = \"power-law\"");
            return row;
        }
        row.require(row.has(RATIO), RATIO, "is needed for a power law");
        return row.withDefault(EXPONENT, -3.0);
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
            resolved.add(completePowerLaw(species)
                    .withDefault(NAME, name)
                    .withDefault(FRACTION, rest > 0 ? Math.min(1, rest / sharing) : 0));
        }
        return settings.withTables(SPECIES, resolved.stream());
    }
}
