package dev.carom.runfile.settings;

import dev.carom.format.lines.LineFields;
import dev.carom.format.lines.TextFiles;
import dev.carom.format.lines.TextLines;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The measured diameters of a species, from a file of one a line. A run file holds its name; only a start needs the values. */
public record SizeList(String file, List<Double> diameters) {
    static final String KEY = "particles.species.diameters";

    private static final int MOST = 10_000_000;

    /** The settings with every list read, and with its mean as the species' diameter. */
    public static Settings readAll(Settings given) {
        if (!given.has("particles.species")) {
            return given;
        }
        return given.withResolved(
                "particles.species",
                given.tables("particles.species").stream()
                        .map(row -> {
                            if (!(row.find(KEY).orElse(null) instanceof String name)) {
                                return row;
                            }
                            row.require(
                                    !given.has("particles.file"), KEY, "has no effect with particles.file. Remove one");
                            List<Double> diameters = read(Path.of(name));
                            double mean = diameters.stream()
                                    .mapToDouble(Double::doubleValue)
                                    .average()
                                    .orElseThrow();
                            return row.withResolved(
                                            KEY,
                                            new SizeList(
                                                    Path.of(name)
                                                            .toAbsolutePath()
                                                            .toString(),
                                                    diameters))
                                    .withDefault("particles.species.diameter", mean);
                        })
                        .toList());
    }

    /** A first line of words is a heading. */
    private static List<Double> read(Path path) {
        List<Double> diameters = new ArrayList<>();
        try (TextLines lines = new TextLines(path)) {
            LineFields fields = new LineFields(lines);
            boolean grouped = true;
            BadInputException doubt = null;
            while (lines.nextData()) {
                String text = lines.text().replaceFirst("[,;\\s\\h]+$", "").replace("\"", "");
                String cell = fields.split().count() == 1 ? text.replaceAll("#.*|[\\s\\h]", "") : text.strip();
                double value = fields.reader().read(cell);
                if (Double.isNaN(value)
                        && diameters.isEmpty()
                        && (cell.isEmpty() || Character.isLetter(cell.charAt(0)))
                        && !cell.matches("(?i)nan?|n/a")) {
                    if (cell.matches("(?i).*radi(us|i).*")) {
                        throw lines.error("these are radii, and diameters are needed. Double them");
                    }
                    continue;
                }
                if (!(value >= 1e-50 && value <= 1e50) || diameters.size() == MOST) {
                    throw lines.error(
                            diameters.size() == MOST
                                    ? "there are more than the limit of " + MOST + " sizes"
                                    : "expected one diameter above 0, but found " + TextFiles.quote(text));
                }
                if (cell.contains(",")) {
                    grouped &= cell.matches("[1-9][0-9]{0,2},[0-9]{3}");
                    doubt = doubt != null
                            ? doubt
                            : lines.error(TextFiles.quote(cell)
                                    + " is ambiguous. Write it with a decimal point, or without a thousands separator");
                }
                diameters.add(value);
            }
            if (doubt != null && grouped) {
                throw doubt;
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
        if (diameters.isEmpty()) {
            throw new BadInputException(path + ": the file has no sizes. Give one diameter a line.");
        }
        return List.copyOf(diameters);
    }
}
