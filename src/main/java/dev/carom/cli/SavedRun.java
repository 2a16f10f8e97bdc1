package dev.carom.cli;

import dev.carom.model.BadInputException;
import dev.carom.run.Checkpoint;
import dev.carom.run.Manifest;
import dev.carom.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** The settings that a run folder holds. */
final class SavedRun {
    private SavedRun() {}

    static void requireIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + (Files.exists(folder) ? " is a file" : " does not exist")
                    + ". Give the folder of a run, as it was named with -o.");
        }
        if (!Files.exists(folder.resolve(RunFolder.SETTINGS))) {
            throw new BadInputException(folder + " holds no run: it has no run.toml. Start one with \"carom run\".");
        }
        if (Manifest.of(folder).isEmpty()) {
            throw new BadInputException(folder + " holds no run: it has no " + Manifest.FILE
                    + ". If it is a copy of one, copy that file too; otherwise start one with \"carom run\".");
        }
    }

    static Settings settings(Path folder) throws IOException {
        requireIn(folder);
        return Settings.read(folder.resolve(RunFolder.SETTINGS));
    }

    /** Refuses settings under which the rest of the run would not belong with the part that is done. */
    static RunPlan continuing(Checkpoint checkpoint, Settings now) throws IOException {
        Path file = checkpoint.path();
        Settings then = Defaults.resolve(Settings.of(RunFileParser.parse(checkpoint.settings(), file), file, Set.of()));
        RunPlan plan = RunPlan.of(now);
        for (Key key : now.keys()) {
            String was = spelled(then.find(key.name()));
            String is = spelled(plan.settings().find(key.name()));
            now.require(
                    was.equals(is) || Keys.mayChangeOnResume(key.name()),
                    key.name(),
                    "is " + Words.shortened(is) + ", but was " + Words.shortened(was) + " when the run started, and"
                            + " cannot change on resume. To go on with other physics, start a new run from this one's"
                            + " final state with particles.file");
        }
        return plan;
    }

    private static String spelled(Optional<Object> value) {
        return value.map(TomlText::value).orElse("not set");
    }
}
