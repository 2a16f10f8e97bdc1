package dev.carom.runfile;

import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import dev.carom.runfile.keys.Keys;
import dev.carom.runfile.keys.MeasureKeys;
import dev.carom.runfile.keys.RunKeys;
import java.util.Optional;

/**
 * Settings that have been resolved and checked, and what they describe.
 *
 * @param frames when the trajectory gets a frame, if there is to be one
 */
public record RunPlan(
        Settings settings, Physics physics, EngineOptions engine, Timing timing, Optional<Schedule> frames) {
    /** Reads no particle file; {@link RunStart} does that first, since the file decides some of the settings. */
    public static RunPlan of(Settings given) {
        Settings settings = Keys.resolve(given);
        Physics physics = Keys.physics(settings);
        Timing timing = RunKeys.timing(settings);
        MeasureKeys.check(settings);
        return new RunPlan(settings, physics, Keys.engine(settings), timing, RunKeys.frames(settings));
    }

    /** The contents of run.toml. */
    public String text() {
        return "# Written by Carom " + Release.number() + ", with every key resolved.\n" + RunFileWriter.text(settings);
    }
}
