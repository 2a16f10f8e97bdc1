package dev.carom.runfile;

import dev.carom.runfile.keys.ParticleKeys;
import dev.carom.runfile.keys.RunKeys;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.settings.SizeList;
import dev.carom.runfile.settings.Stage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The settings of each of a run file's [[stages]]: the file's own keys with the stage's on top. */
public final class Stages {
    private Stages() {}

    /** None for a file without any. */
    public static List<Stage> of(Settings file) {
        return file.has(Stage.KEY) ? file.list(Stage.KEY, Stage.class) : List.of();
    }

    /** Refuses stages that cannot follow each other, whatever the particles. Returns the settings with paths that hold from anywhere. */
    public static Settings checked(Settings file) {
        Set<String> names = new HashSet<>();
        List<Stage> stages = new ArrayList<>();
        for (Stage stage : of(file)) {
            Settings own = stage.own();
            stages.add(stage.naming(() -> {
                own.require(
                        names.add(stage.name().toLowerCase(Locale.ROOT)),
                        Stage.KEY,
                        "has this name twice. Each is a folder, and needs its own");
                own.require(!own.has(Stage.KEY), Stage.KEY, "cannot be within a stage");
                for (String key : own.entries().keySet()) {
                    own.require(
                            names.size() == 1 || key.equals(ParticleKeys.VELOCITIES) || !ParticleKeys.makesStart(key),
                            key,
                            "describes a start, and this stage goes on from the one before. Remove it"
                                    + (key.endsWith("packing_fraction")
                                            ? "; growth.packing_fraction changes the density"
                                            : ""));
                }
                return new Stage(stage.name(), withWholePaths(own));
            }));
        }
        return withWholePaths(file).withResolved(Stage.KEY, List.copyOf(stages));
    }

    private static Settings withWholePaths(Settings given) {
        Settings settings = SizeList.readAll(given);
        return settings.has(ParticleKeys.FILE)
                ? settings.withResolved(
                        ParticleKeys.FILE,
                        Path.of(settings.text(ParticleKeys.FILE))
                                .toAbsolutePath()
                                .toString())
                : settings;
    }

    /** As the user gave them, without what follows from earlier stages. */
    public static Settings given(Settings file, int index) {
        Settings shared = file.without(Stage.KEY);
        return (index == 0 ? shared : shared.without(ParticleKeys::makesStart))
                .overlaidBy(of(file).get(index).own());
    }

    /**
     * For a stage after the first, without its start.
     *
     * @param growthFactors those of the stages before. The file's distances of pairs have grown by them
     */
    public static Settings later(Settings file, int index, List<Double> growthFactors) {
        Settings shared = file;
        for (double factor : growthFactors) {
            shared = withGrownDistances(shared, factor);
        }
        Settings settings = given(shared, index);
        // These would else default to what the stage before has left.
        if (!given(file, 0).has(ParticleKeys.FILE)) {
            for (String key : List.of("particles.temperature", "box.x", "box.y", "box.z")) {
                settings = settings.withDefault(key, settings.find(key).orElseThrow());
            }
        }
        return settings;
    }

    public static Settings withGrownDistances(Settings settings, double factor) {
        String key = "pairs.distance";
        return factor == 1 || !settings.has("pairs")
                ? settings
                : settings.withTables(
                        "pairs",
                        settings.tables("pairs").stream()
                                .map(pair -> pair.has(key) ? pair.withResolved(key, factor * pair.number(key)) : pair));
    }

    /** When a study is resumed, a time or a condition from the command line is meant for its last stage. */
    public static Settings extended(Settings saved, Settings changed) {
        Settings settings = changed;
        for (String key : List.of(RunKeys.TIME, RunKeys.STOP_WHEN)) {
            Settings.Given given = changed.entries().get(key);
            if (given != null && !given.fromFile()) {
                settings = settings.with(Stage.KEY + "." + of(changed).size() + "." + key, given.value(), given.place())
                        .without(key)
                        .overlaidBy(saved.without(name -> !name.equals(key)));
            }
        }
        return settings;
    }

    public static boolean isSheared(Settings settings) {
        return settings.has("box.shear_rate") && settings.number("box.shear_rate") != 0;
    }
}
