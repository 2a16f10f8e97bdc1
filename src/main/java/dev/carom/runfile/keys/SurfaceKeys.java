package dev.carom.runfile.keys;

import static dev.carom.runfile.settings.ValueType.FLAG;
import static dev.carom.runfile.settings.ValueType.NUMBER;
import static dev.carom.runfile.settings.ValueType.NUMBERS;
import static dev.carom.runfile.settings.ValueType.TEXTS;
import static dev.carom.runfile.settings.ValueType.choice;
import static dev.carom.runfile.settings.ValueType.tables;

import dev.carom.model.Pair;
import dev.carom.model.Roughness;
import dev.carom.model.Shape;
import dev.carom.runfile.settings.Key;
import dev.carom.runfile.settings.Range;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.settings.Units;
import dev.carom.runfile.settings.Value;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of friction wherever they stand, and the lists [[pairs]] and [[shapes]]. */
final class SurfaceKeys {
    private static final String SHAPES = "shapes";
    private static final String[] ROUND = {"circle", "sphere", "cylinder"};

    private static final List<Key> OF_STEP = List.of(
            new Key("pairs.steps.range", NUMBER, "In contact distances, rising from step to step").needed(),
            new Key("pairs.steps.energy", NUMBER, "From the step before, or from contact, out to that range").needed());

    private static final List<Key> OF_PAIR = Stream.concat(
                    Stream.of(
                            new Key("pairs.species", TEXTS, "Two species' names, which may be the same").needed(),
                            new Key("pairs.restitution", NUMBER, "In place of the rule of `[collisions]`"),
                            new Key(
                                    "pairs.distance",
                                    NUMBER,
                                    "Of the centres at contact, in place of the sum of the radii; 0 lets them pass through each other"),
                            new Key(
                                    "pairs.steps",
                                    tables(OF_STEP),
                                    "A stepped potential, as a list of tables; see below")),
                    roughness("pairs", key -> key))
            .toList();

    private static final List<Key> OF_SHAPE = Stream.concat(
                    Stream.of(
                            new Key(
                                            "shapes.kind",
                                            choice("circle", "sphere", "cylinder", "segment"),
                                            "`\"circle\"`, which in three dimensions is a `\"sphere\"`; `\"cylinder\"`; or `\"segment\"`, with round ends, which in three dimensions runs through the box along z")
                                    .needed(),
                            new Key("shapes.centre", NUMBERS, "Of a circle, sphere or cylinder")
                                    .onlyOfKind(ROUND)
                                    .needed(),
                            new Key("shapes.radius", NUMBER, "Of those")
                                    .onlyOfKind(ROUND)
                                    .needed(),
                            new Key("shapes.contains", FLAG, "Whether the particles are inside it")
                                    .onlyOfKind(ROUND)
                                    .byDefaultThere(false),
                            new Key(
                                            "shapes.spin",
                                            NUMBER,
                                            "Its angular velocity about z or its axis. It needs friction")
                                    .onlyOfKind(ROUND)
                                    .byDefaultThere(0.0),
                            new Key(
                                            "shapes.axis",
                                            NUMBERS.or("x", "y", "z"),
                                            "Of a cylinder, which has no ends: `\"x\"`, `\"y\"`, `\"z\"`, or a vector along one")
                                    .onlyOfKind("cylinder")
                                    .byDefaultThere("z"),
                            new Key("shapes.from", NUMBERS, "x and y of one end of a segment")
                                    .onlyOfKind("segment")
                                    .needed(),
                            new Key("shapes.to", NUMBERS, "Of the other")
                                    .onlyOfKind("segment")
                                    .needed(),
                            new Key("shapes.thickness", NUMBER, "Of a segment")
                                    .onlyOfKind("segment")
                                    .byDefaultThere(0.0),
                            new Key("shapes.restitution", NUMBER, "As for a wall").byDefault(1.0)),
                    roughness(SHAPES, key -> key))
            .toList();

    static final List<Key> KEYS = List.of(
            new Key("pairs", tables(OF_PAIR), "A list of tables; see below")
                    .sets((physics, value) -> physics.pairs(value.rows(SurfaceKeys::pair))),
            new Key(SHAPES, tables(OF_SHAPE), "A list of tables; see below")
                    .completedBy(settings -> settings.has(SHAPES)
                            ? settings.withTables(
                                    SHAPES, settings.tables(SHAPES).stream().map(row -> row.resolve(Units.PLAIN)))
                            : settings)
                    .sets((physics, value) -> physics.shapes(shapes(value.settings()))));

    private SurfaceKeys() {}

    /** The two keys of a table, each with a last touch. */
    static Stream<Key> roughness(String table, UnaryOperator<Key> finish) {
        return Stream.of(
                        new Key(table + ".tangential_restitution", NUMBER, "−1 is smooth, and 1 perfectly rough")
                                .derivedDefault("−1, or 0 with `friction`", settings -> null)
                                .within(Range.between(-1, 1)),
                        new Key(
                                        table + ".friction",
                                        NUMBER,
                                        "Coulomb's limit on the tangential impulse over the normal one")
                                .derivedDefault("no limit", settings -> null)
                                .within(Range.between(0, 1000)))
                .map(finish);
    }

    /** Of the table that the value is in. */
    static Roughness roughness(Value any) {
        Value tangential = any.beside("tangential_restitution");
        Value friction = any.beside("friction");
        if (!tangential.isGiven() && !friction.isGiven()) {
            return Roughness.SMOOTH;
        }
        return new Roughness(
                tangential.isGiven() ? tangential.number() : 0,
                friction.isGiven() ? friction.number() : Double.POSITIVE_INFINITY);
    }

    private static Pair pair(Function<String, Value> row) {
        Value species = row.apply("species");
        List<String> names = species.list(String.class);
        species.settings().require(names.size() == 2, species.key(), "needs two names");
        Pair pair = Pair.of(names.get(0), names.get(1));
        pair = row.apply("restitution").isGiven()
                ? pair.withRestitution(row.apply("restitution").number())
                : pair;
        pair = row.apply("distance").isGiven()
                ? pair.withDistance(row.apply("distance").number())
                : pair;
        pair = pair.withSteps(row.apply("steps")
                .rows(step -> new Pair.Step(
                        step.apply("range").number(), step.apply("energy").number())));
        return row.apply("friction").isGiven()
                        || row.apply("tangential_restitution").isGiven()
                ? pair.withRoughness(roughness(species))
                : pair;
    }

    /** Of resolved settings. */
    public static List<Shape> shapes(Settings settings) {
        return new Value(settings, SHAPES).rows(SurfaceKeys::shape);
    }

    private static Shape shape(Function<String, Value> row) {
        Value kind = row.apply("kind");
        double restitution = row.apply("restitution").number();
        if (kind.text().equals("segment")) {
            return new Shape.Segment(
                    row.apply("from").list(Double.class),
                    row.apply("to").list(Double.class),
                    row.apply("thickness").number(),
                    restitution,
                    roughness(kind));
        }
        Shape.Circle circle = new Shape.Circle(
                row.apply("centre").list(Double.class),
                row.apply("radius").number(),
                kind.settings().flag("shapes.contains"),
                row.apply("spin").number(),
                restitution,
                roughness(kind));
        return kind.is("cylinder") ? new Shape.Cylinder(circle, axis(row.apply("axis"))) : circle;
    }

    private static int axis(Value given) {
        if (given.settings().find(given.key()).orElseThrow() instanceof String letter) {
            return letter.charAt(0) - 'x';
        }
        List<Double> vector = given.list(Double.class);
        int[] axes = IntStream.range(0, vector.size())
                .filter(axis -> vector.get(axis) != 0)
                .toArray();
        given.settings()
                .require(
                        vector.size() == 3 && axes.length == 1 && vector.get(axes[0]) > 0,
                        given.key(),
                        "must point along x, y or z");
        return axes[0];
    }
}
