package dev.carom.runfile.text;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of wall-clock time, as users write and read them. */
public final class Durations {
    private static final String AMOUNT = "(\\d{1,9}(?:\\.\\d{1,9})?) ?";
    private static final Pattern WITH_UNITS = Pattern.compile("(?:" + AMOUNT + "d(?:ays?)? ?)?(?:" + AMOUNT
            + "h(?:ours?)? ?)?(?:" + AMOUNT + "m(?:in(?:utes?)?)? ?)?(?:" + AMOUNT + "s(?:ec(?:onds?)?)? ?)?(?:"
            + AMOUNT + "ms)?");

    /** As Slurm writes them. Two parts alone could be hours or minutes, and are refused. */
    private static final Pattern WITH_COLONS = Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,5}):(\\d\\d):(\\d\\d)");

    private static final double[] UNIT_SECONDS = {86_400, 3600, 60, 1, 0.001};

    private Durations() {}

    /** Reads "23h30m", "1.5 days" or "1-12:00:00"; empty for anything else, and for no time at all. */
    public static OptionalDouble seconds(String text) {
        Matcher parts = (text.contains(":") ? WITH_COLONS : WITH_UNITS)
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        double seconds = 0;
        if (parts.matches()) {
            for (int unit = 0; unit < parts.groupCount(); unit++) {
                String amount = parts.group(unit + 1);
                seconds += amount == null ? 0 : Double.parseDouble(amount) * UNIT_SECONDS[unit];
            }
        }
        return seconds > 0 ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }

    /** The two largest units, such as "3h05m". */
    public static String text(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return whole + "s";
        }
        if (whole < 3600) {
            return String.format(Locale.ROOT, "%dm%02ds", whole / 60, whole % 60);
        }
        return whole < 86_400
                ? String.format(Locale.ROOT, "%dh%02dm", whole / 3600, whole / 60 % 60)
                : String.format(Locale.ROOT, "%dd%02dh", whole / 86_400, whole / 3600 % 24);
    }
}
