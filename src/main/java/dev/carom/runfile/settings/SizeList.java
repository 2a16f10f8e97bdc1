package dev.carom.runfile.settings;

import java.nio.file.Path;
import java.util.List;

/** The measured diameters of a species, from a file of one a line. A run file holds its name; only a start needs the values. */
public record SizeList(String file, List<Double> diameters) {
    static final String KEY = "particles.species.diameters";

    /** The settings with every list read, and with its mean as the species' diameter. */
    public static Settings readAll(Settings given) {
        if (!given.has("particles.species")) {
            return given;
        }
        return given.withTables(
                "particles.species", given.tables("particles.species").stream().map(row -> {
                    if (!(row.find(KEY).orElse(null) instanceof String name)) {
                        return row;
                    }
                    row.require(!given.has("particles.file"), KEY, "has no effect with particles.file. Remove one");
                    List<Double> diameters = DiameterFile.read(Path.of(name));
                    double mean = diameters.stream()
                            .mapToDouble(Double::doubleValue)
                            .average()
                            .orElseThrow();
                    return row.withResolved(
                                    KEY,
                                    new SizeList(Path.of(name).toAbsolutePath().toString(), diameters))
                            .withDefault("particles.species.diameter", mean);
                }));
    }
}
