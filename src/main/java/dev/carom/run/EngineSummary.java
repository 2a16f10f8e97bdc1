package dev.carom.run;

import dev.carom.engine.MachineMemory;
import dev.carom.model.EngineReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The block of summary.json that says why a run is as fast or as slow as it is. */
public final class EngineSummary {
    public static final String FIELD = "engine";

    private static final String WARNING = "The engine spent ";
    /** A shorter loss is not worth a warning, and is mostly the first windows finding their length. */
    private static final double NOTICEABLE_SECONDS = 3;

    private EngineSummary() {}

    public static boolean isAboutEngine(String warning) {
        return warning.startsWith(WARNING);
    }

    static void add(EngineReport report, Map<String, Object> summary, List<String> warnings) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("path", report.path());
        fields.put("threads", (long) report.threads());
        fields.put("tiles", (long) report.tiles());
        fields.put("mean_batch", report.meanBatch());
        fields.put("undone_share", report.undoneShare());
        fields.put("repeated_share", report.repeatedShare());
        fields.put("redo_share", report.redoShare());
        fields.put("redos", report.redos());
        fields.put("abandoned_windows", report.abandonedWindows());
        fields.put("fallbacks", report.fallbacks());
        fields.put("replays", report.replays());
        MachineMemory.peak().ifPresent(bytes -> fields.put("peak_memory_bytes", bytes));
        summary.put(FIELD, fields);
        if (report.redoShare() > 0.5 && report.redoSeconds() > NOTICEABLE_SECONDS) {
            warnings.add(WARNING + Math.round(100 * report.redoShare())
                    + "% of its time on tiles that had to be redone, because disturbances kept outrunning their halos."
                    + " The results are not affected. A larger engine.tile_size, or \"off\", may be faster.");
        }
    }
}
