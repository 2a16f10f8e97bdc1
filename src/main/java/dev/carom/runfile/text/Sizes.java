package dev.carom.runfile.text;

import dev.carom.model.BadInputException;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of memory as users write them, such as 500M or 1.5G. Units count in 1024s, as in Slurm. */
public final class Sizes {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?([kmgt])i?b?");

    private Sizes() {}

    public static OptionalLong bytes(String text) {
        Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        return size.matches()
                ? OptionalLong.of((long)
                        Math.scalb(Double.parseDouble(size.group(1)), 10 * ("kmgt".indexOf(size.group(2)) + 1)))
                : OptionalLong.empty();
    }

    /** The value of the option --memory. */
    public static long ofOption(String text) {
        return bytes(text)
                .orElseThrow(() -> new BadInputException("--memory must be a size with a unit, such as 500M or 8G."));
    }

    /** Rounded up to a whole unit. */
    public static String text(long bytes) {
        return (((bytes - 1) >> 20) + 1) + "M";
    }
}
