package dev.carom.runfile.text;

import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Mends spellings that TOML forbids but whose meaning is beyond doubt, as word processors, Fortran habits and other
 * languages leave them. Strings, comments and line numbers stay as they are.
 */
final class LooseToml {
    private static final String STRING_OR_COMMENT = "\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|#.*+";
    private static final Pattern CURLY_STRING =
            outsideStrings("[\u201c\u201e][^\u201c\u201d\"]*+[\u201c\u201d]|\u2018[^\u2019\"]*+\u2019");
    private static final Pattern ODD_CHARACTER = outsideStrings("[\u00a0\u2009\u202f\u3000\u200b\ufeff\u2212\u2013]");
    private static final Pattern SEMICOLON_LIST = outsideStrings("\\[[-+\\d.,eEdD \\t]++;[-+\\d.,;eEdD \\t]++]");

    /** Not 1,000, which could be one or a thousand. */
    private static final Pattern DECIMAL_COMMA = outsideStrings(
            "=\\s*+[-+]?(?![1-9]\\d{0,2},\\d{3}(?!\\d))\\d++,\\d++(?=(?:[eEdD][-+]?\\d++)?\\s*+(?:#|$))");

    private static final Pattern NUMBER =
            outsideStrings("(?<![\\w.])(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?+(?![\\w.])");
    private static final Pattern FLAG = outsideStrings("(?i)\\b(?:true|false)\\b");
    private static final Pattern BARE_WORD =
            outsideStrings("(?<=[\\[,=])\\s*+(?!(?:true|false|nan|inf)\\b)\\p{L}[\\w-]*+(?=\\s*+[,\\]}])");

    private LooseToml() {}

    static String tidy(String text) {
        return text.lines().map(LooseToml::tidyLine).collect(Collectors.joining("\n"));
    }

    static String tidyValue(String value) {
        return tidyLine("=" + value).substring(1);
    }

    /** A shell takes the quotes out of {@code {kind="thermal"}}; this puts them back. */
    static String quoteBareWords(String value) {
        return replace(value, BARE_WORD, word -> '"' + word.strip() + '"');
    }

    private static String tidyLine(String original) {
        if (original.startsWith("```")) {
            // The fence of a block that was copied from a manual.
            return "";
        }
        String line = replace(original, CURLY_STRING, text -> '"' + text.substring(1, text.length() - 1) + '"');
        line = replace(line, ODD_CHARACTER, odd -> "\u2212\u2013".contains(odd) ? "-" : " ");
        line = replace(line, SEMICOLON_LIST, list -> list.replace(',', '.').replace(';', ','));
        line = replace(line, DECIMAL_COMMA, number -> number.replace(',', '.'));
        line = replace(line, FLAG, flag -> flag.toLowerCase(Locale.ROOT));
        return replace(
                line,
                NUMBER,
                number -> number.replaceFirst("[dD]", "e")
                        .replaceFirst("^\\.", "0.")
                        .replaceFirst("\\.(?!\\d)", ".0"));
    }

    private static Pattern outsideStrings(String pattern) {
        return Pattern.compile(STRING_OR_COMMENT + "|(" + pattern + ")");
    }

    private static String replace(String line, Pattern pattern, UnaryOperator<String> change) {
        return pattern.matcher(line)
                .replaceAll((MatchResult match) ->
                        Matcher.quoteReplacement(match.group(1) == null ? match.group() : change.apply(match.group())));
    }
}
