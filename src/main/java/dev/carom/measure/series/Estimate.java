package dev.carom.measure.series;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A mean and its standard error.
 *
 * @param mean NaN if there were no values
 * @param error NaN if there were too few to tell
 * @param drifting the start of the series differs from its end by more than chance allows
 * @param tooShort the series spans too few correlation times for the error to be trusted
 */
public record Estimate(double mean, double error, boolean drifting, boolean tooShort) {
    /** What a user should be told about the named quantity, if anything. */
    public Optional<String> warning(String quantity) {
        if (drifting) {
            return Optional.of("The " + quantity + " is drifting, so its mean and error describe no steady state."
                    + " If you expect one, raise run.equilibrate.");
        }
        return tooShort
                ? Optional.of("The run is too short for a reliable error on the " + quantity + ". Raise run.time.")
                : Optional.empty();
    }

    /** As a summary holds it. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("mean", mean);
        fields.put("error", error);
        fields.put("flag", flag());
        return fields;
    }

    /** "drifting", "too short" or nothing. */
    public String flag() {
        return drifting ? "drifting" : tooShort ? "too short" : "";
    }
}
