package dev.carom.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same on every JDK and in every locale. */
public final class Figures {
    private static final int DIGITS = 6;

    private Figures() {}

    /** To so many significant digits, without trailing zeros; empty if it is not finite. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
        return plain ? decimal.toPlainString() : decimal.toString().replace('E', 'e');
    }

    public static String rounded(double value) {
        return rounded(value, DIGITS);
    }

    /** "1.234 ± 0.056": the error to two digits and the mean to the same place. Just the mean if it has no error. */
    public static String withError(double mean, double error) {
        if (!Double.isFinite(mean) || !Double.isFinite(error) || error <= 1e-11 * Math.abs(mean)) {
            return rounded(mean);
        }
        BigDecimal spread = new BigDecimal(error, new MathContext(2));
        int places = 2 + spread.scale() - spread.precision();
        BigDecimal centre = new BigDecimal(mean).setScale(places, RoundingMode.HALF_EVEN);
        return Math.abs(places) <= 9
                ? centre.toPlainString() + " ± " + spread.setScale(places).toPlainString()
                : rounded(mean, centre.precision()) + " ± " + rounded(error, 2);
    }

    /** With commas between thousands. */
    public static String count(long value) {
        StringBuilder text = new StringBuilder(Long.toString(Math.abs(value)));
        for (int at = text.length() - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return (value < 0 ? "-" : "") + text;
    }
}
