package dev.carom.run;

import dev.carom.format.folder.Manifest;
import dev.carom.format.folder.RunFolder;
import dev.carom.model.BadInputException;
import dev.carom.report.RunReport;
import dev.carom.runfile.Release;
import dev.carom.runfile.RunFileReader;
import dev.carom.runfile.RunPlan;
import dev.carom.runfile.settings.Key;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.settings.TomlText;
import dev.carom.runfile.settings.Units;
import dev.carom.runfile.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What a run folder holds, for those who come back to it. */
public final class SavedRun {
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

    public static Settings settings(Path folder, Consumer<String> notes) throws IOException {
        requireIn(folder);
        return RunFileReader.read(folder.resolve(RunFolder.SETTINGS), notes);
    }

    /** Refuses settings under which the rest of the run would not belong with the part that is done. */
    public static RunPlan continuing(Checkpoint checkpoint, Settings now) throws IOException {
        Path file = checkpoint.path();
        Settings then = RunFileReader.read(checkpoint.settings(), file).resolve(Units.PLAIN);
        RunPlan plan = RunPlan.of(now);
        for (Key key : now.keys()) {
            String was = spelled(then.find(key.name()));
            String is = spelled(plan.settings().find(key.name()));
            now.require(
                    was.equals(is) || key.mayChangeOnResume(),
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

    /** Writes the report of a run that may still be going, and returns where. */
    public static Path report(Path folder, Consumer<String> notes) throws IOException {
        RunPlan plan = RunPlan.of(settings(folder, notes));
        Manifest.of(folder).claim(List.of(RunReport.FILE));
        writeReport(plan, folder);
        return folder.resolve(RunReport.FILE);
    }

    static void writeReport(RunPlan plan, Path folder) throws IOException {
        Settings settings = plan.settings();
        Path name = folder.toAbsolutePath().normalize().getFileName();
        RunReport.ofRun(
                folder,
                new RunReport.Subject(
                        settings.has("title")
                                ? settings.text("title")
                                : "Carom run" + (name == null ? "" : ": " + name),
                        plan.physics(),
                        settings.find("particles.file").map(Object::toString),
                        plan.timing().equilibrate(),
                        plan.timing().time(),
                        plan.text()),
                Release.number());
    }
}
