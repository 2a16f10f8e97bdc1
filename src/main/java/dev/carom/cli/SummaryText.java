package dev.carom.cli;

import dev.carom.runfile.text.Words;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;

/** Prints the main fields of a run's summary for a person to read. */
public final class SummaryText {
    private static final int DIGITS = 6;

    private SummaryText() {}

    static void print(Map<String, Object> summary, PrintWriter out) {
        for (String field : new String[] {
            "particles",
            "packing_fraction",
            "time",
            "collisions",
            "collisions_per_second",
            "temperature",
            "rotational_temperature",
            "pressure",
            "mean_height",
            "diffusion",
            "tc_share"
        }) {
            print(field.replace('_', ' ').replace("tc ", "TC "), summary, field, out);
        }
        if (summary.get("walls") instanceof Map<?, ?> walls) {
            walls.forEach((side, wall) -> {
                print("force on " + side, (Map<?, ?>) wall, "force", out);
                if (((Map<?, ?>) wall).get("heat") instanceof Double heat && heat != 0) {
                    print("heat rate of " + side, (Map<?, ?>) wall, "heat_rate", out);
                }
            });
        }
        if (summary.get("species_counts") instanceof Map<?, ?> counts) {
            counts.keySet().forEach(name -> print("count of " + name, counts, name.toString(), out));
        }
        for (String check : new String[] {"energy_drift", "max_overlap"}) {
            if (summary.get(check) instanceof Double value) {
                line(check.replace('_', ' '), Words.rounded(value, 2), out);
            }
        }
        print("digest", summary, "digest", out);
    }

    static void line(String label, String value, PrintWriter out) {
        out.println(label + " ".repeat(Math.max(2, 23 - label.length())) + value);
    }

    /** The error to two digits, and the mean to the same place. */
    static String withError(double mean, double error) {
        if (!(error > Math.abs(mean) * 1e-12) || !Double.isFinite(error)) {
            return Words.rounded(mean, DIGITS);
        }
        int places = 1 - (int) Math.floor(Math.log10(error));
        if (places > 9 || places < 0) {
            int digits = (int) Math.floor(Math.log10(Math.abs(mean) + error)) + 1 + places;
            return Words.rounded(mean, Math.max(1, digits)) + " +/- " + Words.rounded(error, 2);
        }
        return fixed(mean, places) + " +/- " + fixed(error, places);
    }

    private static String fixed(double value, int places) {
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }

    private static void print(String label, Map<?, ?> fields, String field, PrintWriter out) {
        Object value = fields.get(field);
        if (value instanceof Long count) {
            line(label, Words.count(count), out);
        } else if (value instanceof Double real && field.endsWith("_per_second")) {
            line(label, Words.count(Math.round(real)), out);
        } else if (value instanceof Double real && Double.isFinite(real)) {
            line(label, withError(real, fields.get(field + "_error") instanceof Double error ? error : 0), out);
        } else if (value instanceof String text) {
            line(label, text, out);
        }
    }
}
