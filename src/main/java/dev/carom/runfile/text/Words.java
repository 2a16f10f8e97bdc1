package dev.carom.runfile.text;

import dev.carom.format.lines.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Small pieces of messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    /** "a, b or c". */
    public static String either(List<String> options) {
        int last = options.size() - 1;
        return last == 0 ? options.get(0) : String.join(", ", options.subList(0, last)) + " or " + options.get(last);
    }

    /** A user's text, cut to a length that suits a message. */
    public static String shortened(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String particles(long count, int dimensions) {
        return count(count) + (dimensions == 3 ? " sphere" : " disk") + (count == 1 ? "" : "s");
    }

    /** A path in a command that the user can paste. */
    public static String forShell(Path path) {
        String text = path.toString();
        return text.matches("[\\p{L}\\d_./:=,+@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    public static String bytes(double bytes) {
        if (bytes >= 1e12) {
            return rounded(bytes / 1e12, 3) + " TB";
        }
        return bytes >= 1e9 ? rounded(bytes / 1e9, 3) + " GB" : rounded(bytes / 1e6, 3) + " MB";
    }

    /** To so many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return NumberText.of(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
        return plain ? decimal.toPlainString() : decimal.toString().toLowerCase(Locale.ROOT);
    }

    /** The candidate that the word is most likely a slip for, if any is close. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String typed = shortened(word).toLowerCase(Locale.ROOT);
        return candidates.stream()
                .filter(candidate -> distance(typed, candidate) <= Math.max(1, typed.length() / 3)
                        || (typed.length() >= 3 && candidate.contains(typed)))
                .min(Comparator.comparingInt(candidate -> distance(typed, candidate)));
    }

    /** Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
    public static int distance(String from, String to) {
        int[][] edits = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
                edits[i][j] = Math.min(edits[i - 1][j - 1] + change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[from.length()][to.length()];
    }
}
