package dev.carom.format.lines;

/**
 * Reads decimal numbers, correctly rounded, and tells how each was written. Takes a decimal point or comma, and an
 * exponent with E or Fortran's D. Allocates nothing for numbers of up to 18 digits and ordinary size.
 */
public final class NumberReader {
    /** The last power of ten that a double holds exactly. */
    static final int LAST_EXACT_POWER = 22;

    private static final double[] POWERS = new double[LAST_EXACT_POWER + 1];
    private static final int LONG_DIGITS = 18;
    private static final int LONGEST = 1100;
    private static final char MINUS_SIGN = 0x2212;

    static {
        POWERS[0] = 1;
        for (int power = 1; power < POWERS.length; power++) {
            POWERS[power] = POWERS[power - 1] * 10;
        }
    }

    private int digits;
    private int decimals;
    private char mark;

    static double powerOfTen(int power) {
        return POWERS[power];
    }

    /** NaN unless the text is a number or an infinity. */
    public double read(String text) {
        return read(text.toCharArray(), 0, text.length());
    }

    public double read(char[] text, int start, int end) {
        if (start == end || end - start > LONGEST) {
            return Double.NaN;
        }
        boolean negative = isMinus(text[start]);
        double size = readUnsigned(text, negative || text[start] == '+' ? start + 1 : start, end);
        return negative ? -size : size;
    }

    /** Significant digits of the last number. */
    public int digits() {
        return digits;
    }

    /** Places after the point of the last number, once its exponent is applied. */
    public int decimals() {
        return decimals;
    }

    /** The last number's decimal point or comma, or 0. */
    public char mark() {
        return mark;
    }

    private double readUnsigned(char[] text, int start, int end) {
        digits = 0;
        decimals = 0;
        mark = 0;
        long mantissa = 0;
        int at = start;
        for (; at < end; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                digits += digits > 0 || c != '0' ? 1 : 0;
                decimals += mark != 0 ? 1 : 0;
                mantissa = digits <= LONG_DIGITS ? mantissa * 10 + (c - '0') : mantissa;
            } else if ((c == '.' || c == ',') && mark == 0) {
                mark = c;
            } else {
                break;
            }
        }
        if (at - start == (mark == 0 ? 0 : 1)) {
            String word = new String(text, start, end - start);
            return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity")
                    ? Double.POSITIVE_INFINITY
                    : Double.NaN;
        }
        if (at < end && !readExponent(text, at, end)) {
            return Double.NaN;
        }
        double quick = digits <= LONG_DIGITS ? scale(mantissa, decimals) : Double.NaN;
        if (!Double.isNaN(quick)) {
            return quick;
        }
        String whole = new String(text, start, at - start).replace(".", "").replace(",", "");
        return Double.parseDouble(whole + "e" + -decimals);
    }

    private boolean readExponent(char[] text, int start, int end) {
        int at = start + 1;
        if ("eEdD".indexOf(text[start]) < 0 || at == end) {
            return false;
        }
        boolean negative = isMinus(text[at]);
        at += negative || text[at] == '+' ? 1 : 0;
        int exponent = 0;
        for (int i = at; i < end; i++) {
            if (text[i] < '0' || text[i] > '9') {
                return false;
            }
            exponent = Math.min(100_000, exponent * 10 + (text[i] - '0'));
        }
        decimals += negative ? exponent : -exponent;
        return at < end;
    }

    /** The nearest double to mantissa / 10^decimals, or NaN where double arithmetic cannot be sure of it. */
    private static double scale(long mantissa, int decimals) {
        if (Math.abs(decimals) > LAST_EXACT_POWER) {
            return Double.NaN;
        }
        double high = (double) mantissa;
        if (mantissa < 1L << 53) {
            return decimals < 0 ? high * POWERS[-decimals] : high / POWERS[decimals];
        } else if (decimals < 0) {
            return Double.NaN;
        }
        // The remainder of a division is exact, so the correction is good to far more bits than the bracket asks.
        double power = POWERS[decimals];
        double quotient = high / power;
        double correction = (Math.fma(-quotient, power, high) + (double) (mantissa - (long) high)) / power;
        double result = quotient + correction * (1 + 0x1p-40);
        return result == quotient + correction * (1 - 0x1p-40) ? result : Double.NaN;
    }

    private static boolean isMinus(char c) {
        return c == '-' || c == MINUS_SIGN;
    }
}
