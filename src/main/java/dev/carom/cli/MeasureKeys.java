package dev.carom.cli;

import static dev.carom.cli.ValueType.FLAG;
import static dev.carom.cli.ValueType.NUMBER;
import static dev.carom.cli.ValueType.WHOLE;

import dev.carom.measure.MeasureOptions;
import dev.carom.measure.Observable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** The [measure] table of a run file. */
final class MeasureKeys {
    static final String EVERY = "measure.every";
    static final String SHORTEST_LAG = "measure.shortest_lag";
    static final String SNAPSHOT_EVERY = "measure.snapshot_every";

    private static final int MOST_BINS = 5000;
    private static final long SURVEY_BYTES = 10_000_000;

    private MeasureKeys() {}

    static List<Key> keys() {
        MeasureOptions usual = MeasureOptions.of();
        List<Key> keys = new ArrayList<>(List.of(new Key(EVERY, NUMBER)));
        for (Observable observable : Observable.values()) {
            keys.add(new Key(key(observable), FLAG, false));
        }
        keys.addAll(List.of(
                new Key("measure.pair_range", NUMBER, usual.pairRange()),
                new Key("measure.pair_bin", NUMBER, usual.pairBin()),
                new Key("measure.structure_range", NUMBER, usual.structureRange()),
                new Key(SHORTEST_LAG, NUMBER, 0.01),
                new Key("measure.tracers", WHOLE, (long) usual.tracers()),
                new Key("measure.profile_bins", WHOLE, (long) usual.profileBins()),
                new Key("measure.field_cells", WHOLE, (long) usual.fieldCells()),
                new Key("measure.height", NUMBER.or("auto"), "auto"),
                new Key(SNAPSHOT_EVERY, NUMBER.or("auto", "none"), "auto"),
                new Key("measure.snapshot_pixels", WHOLE, 1000L)));
        return keys;
    }

    static String key(Observable observable) {
        return "measure." + observable.label();
    }

    static Set<Observable> observables(Settings settings) {
        Set<Observable> observables = EnumSet.noneOf(Observable.class);
        for (Observable observable : Observable.values()) {
            if (settings.flag(key(observable))) {
                observables.add(observable);
            }
        }
        return observables;
    }

    /** Refuses values out of range in resolved settings. */
    static void check(Settings settings) {
        options(settings);
        snapshotPixels(settings);
        snapshotInterval(settings);
        if (settings.has(EVERY)) {
            double every = RunPlan.interval(settings, EVERY, true);
            double time = settings.number("run.time");
            double shortest = RunPlan.interval(settings, SHORTEST_LAG, false);
            settings.require(
                    !settings.flag(key(Observable.DISPLACEMENT))
                            || Math.min(every, shortest) >= 1e-9 * (time + settings.number("run.equilibrate")),
                    SHORTEST_LAG,
                    "is less than a billionth of the run, which the clock cannot resolve well enough. Raise it");
        }
    }

    static MeasureOptions options(Settings settings) {
        double range = between(settings, "measure.pair_range", 1e-3, 1000);
        return new MeasureOptions(
                observables(settings),
                range,
                between(settings, "measure.pair_bin", range / MOST_BINS, range),
                between(settings, "measure.structure_range", 1e-9, 1000),
                settings.whole("measure.tracers", 1, 100_000_000),
                settings.whole("measure.profile_bins", 1, MOST_BINS),
                settings.whole("measure.field_cells", 1, 256),
                settings.is("measure.height", "auto")
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(between(settings, "measure.height", 1e-50, 1e50)));
    }

    /** About the most bytes that measuring so many particles adds to a run. */
    static long memoryNeeded(Settings settings, int dimensions, long count) {
        double looks = settings.has(EVERY) ? settings.number("run.time") / settings.number(EVERY) + 1 : 1;
        long pixels = snapshotPixels(settings);
        long pictures = takesSnapshots(settings)
                ? count + Math.min(SURVEY_BYTES, 200 * count) + 2 * Math.min(pixels * pixels, 500 * count)
                : 0;
        return pictures + options(settings).memoryNeeded(dimensions, count, looks);
    }

    static boolean takesSnapshots(Settings settings) {
        return settings.is(SNAPSHOT_EVERY, "auto")
                ? settings.flag("output.report")
                : !settings.is(SNAPSHOT_EVERY, "none");
    }

    static int snapshotPixels(Settings settings) {
        return settings.whole("measure.snapshot_pixels", 16, 16_384);
    }

    /** Empty for "auto" and "none". */
    static OptionalDouble snapshotInterval(Settings settings) {
        return settings.is(SNAPSHOT_EVERY, "auto") || settings.is(SNAPSHOT_EVERY, "none")
                ? OptionalDouble.empty()
                : OptionalDouble.of(RunPlan.interval(settings, SNAPSHOT_EVERY, true));
    }

    private static double between(Settings settings, String key, double least, double most) {
        double value = settings.number(key);
        settings.require(
                value >= least && value <= most,
                key,
                "must be between " + Words.rounded(least, 6) + " and " + Words.rounded(most, 6) + ", not "
                        + Words.rounded(value, 15));
        return value;
    }
}
