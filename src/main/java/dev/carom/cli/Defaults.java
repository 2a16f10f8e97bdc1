package dev.carom.cli;

import dev.carom.model.Boundary;
import dev.carom.model.Side;
import dev.carom.run.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Fills in the defaults that depend on other keys, and refuses keys that would have no effect. */
final class Defaults {
    private static final int THERMO_ROWS = 200;
    private static final int LOOKS = 100;

    private Settings settings;

    private Defaults(Settings settings) {
        this.settings = settings;
    }

    /** Applying this to its own result changes nothing, so run.toml reads back as it was written. */
    static Settings resolve(Settings given) {
        Defaults defaults = new Defaults(given);
        defaults.particles();
        defaults.species();
        for (Side side : Side.values()) {
            defaults.wall(side);
        }
        defaults.collisions();
        defaults.growth();
        defaults.thermostat();
        defaults.output();
        return defaults.settings;
    }

    private void particles() {
        if (settings.has("particles.file")) {
            fill("particles.frame", "last");
            fill("particles.overlaps", "refuse");
            return;
        }
        forbid("applies only with particles.file", "particles.frame", "particles.overlaps");
        fill("particles.count", 2500L);
        fill("particles.lattice", "auto");
        fill("particles.species", List.of(new Settings(Keys.SPECIES, Map.of(), "")));
        if (!settings.has("box.size")) {
            fill("particles.packing_fraction", 0.5);
            fill("box.aspect", 1.0);
        } else if (settings.has("box.aspect")) {
            List<Double> size = settings.list("box.size", Double.class);
            double aspect = settings.number("box.aspect");
            settings.require(
                    aspect == 1 || size.size() < 2 || Math.abs(size.get(1) / size.get(0) / aspect - 1) < 1e-9,
                    "box.aspect",
                    "contradicts box.size. Give only one");
            settings = settings.without("box.aspect");
        }
    }

    /** Species are named A, B, ... and share out whatever fraction the others leave. */
    private void species() {
        if (!settings.has("particles.species")) {
            return;
        }
        String fraction = "particles.species.fraction";
        List<Settings> given = settings.tables("particles.species");
        settings.require(!given.isEmpty(), "particles.species", "is empty. List at least one");
        double rest = 1;
        int sharing = 0;
        for (Settings species : given) {
            rest -= species.has(fraction) ? species.number(fraction) : 0;
            sharing += species.has(fraction) ? 0 : 1;
        }
        List<Settings> resolved = new ArrayList<>();
        for (Settings species : given) {
            int index = resolved.size();
            String name = (char) ('A' + index % 26) + (index < 26 ? "" : Integer.toString(index / 26));
            resolved.add(species.withDefault("particles.species.name", name)
                    .withDefault(fraction, rest > 0 ? Math.min(1, rest / sharing) : 0));
        }
        settings = settings.withResolved("particles.species", List.copyOf(resolved));
    }

    private void wall(Side side) {
        String wall = "box." + side.label();
        Boundary boundary = settings.constant(Keys.boundary(side.axis()), Boundary.class);
        boolean exists = side.axis() < settings.whole("box.dimensions")
                && (boundary == Boundary.WALLS || (boundary == Boundary.OPEN && !side.isUpper()));
        if (!exists && !settings.has(wall)) {
            return;
        }
        String shaken = settings.has(wall + ".amplitude") ? "vibrating" : "reflecting";
        fill(wall + ".kind", settings.has(wall + ".temperature") ? "thermal" : shaken);
        switch (settings.text(wall + ".kind")) {
            case "thermal" -> kind(wall, Map.of("temperature", settings.number("particles.temperature")));
            case "vibrating" -> kind(wall, Map.of("waveform", "sine", "restitution", 1.0), "amplitude", "frequency");
            default -> kind(wall, Map.of("restitution", 1.0));
        }
    }

    private void collisions() {
        if (settings.has("collisions.speed")) {
            fill("collisions.exponent", 0.2);
        } else {
            forbid("applies only with collisions.speed", "collisions.exponent");
        }
    }

    private void growth() {
        if (!settings.has("growth")) {
            return;
        }
        boolean toJamming = settings.has("growth.until");
        settings.require(
                toJamming != settings.has("growth.packing_fraction"),
                "growth",
                "needs one end: either packing_fraction or until = \"jammed\"");
        fill("growth.rate", 0.01);
        if (toJamming) {
            // Time all but stands still in a jam.
            fill("run.time", 0.0);
        }
    }

    private void thermostat() {
        if (settings.has("thermostat")) {
            fill("thermostat.kind", settings.has("thermostat.interval") ? "rescale" : "andersen");
            String pace = settings.is("thermostat.kind", "rescale") ? "interval" : "rate";
            kind("thermostat", Map.of("temperature", settings.number("particles.temperature"), pace, 1.0));
        }
    }

    private void output() {
        double time = settings.number("run.time");
        fill("output.thermo_every", time > 0 && Double.isFinite(time) ? Schedule.part(time, THERMO_ROWS) : 1.0);
        if (!MeasureKeys.observables(settings).isEmpty()) {
            fill(MeasureKeys.EVERY, time > 0 && Double.isFinite(time) ? Schedule.part(time, LOOKS) : 1.0);
        }
        if (settings.has("output.trajectory_per_decade")) {
            fill("output.trajectory_every", settings.number("output.thermo_every"));
        }
    }

    /** A table of some kind has keys with defaults, keys that it needs, and no others. */
    private void kind(String table, Map<String, Object> fallbacks, String... needed) {
        String kind = "kind = \"" + settings.text(table + ".kind") + "\"";
        for (String name : UnknownKeys.namesIn(table + ".", settings.keys())) {
            String key = table + "." + name;
            Object fallback = fallbacks.get(name);
            if (fallback != null) {
                fill(key, fallback);
            } else if (List.of(needed).contains(name)) {
                settings.require(settings.has(key), table, "with " + kind + " needs the key \"" + name + "\"");
            } else if (!name.equals("kind")) {
                forbid("does not apply to " + kind, key);
            }
        }
    }

    private void fill(String key, Object value) {
        settings = settings.withDefault(key, value);
    }

    private void forbid(String reason, String... keys) {
        for (String key : keys) {
            settings.require(!settings.has(key), key, reason + ". Remove it");
        }
    }
}
