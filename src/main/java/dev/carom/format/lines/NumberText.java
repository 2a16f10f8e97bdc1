package dev.carom.format.lines;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Writes a double so that it reads back to the same bits: with up to 15 digits if those do, and otherwise with 17.
 * Unlike {@link Double#toString}, it gives the same text on every JDK.
 */
public final class NumberText {
    private static final MathContext SHORT = new MathContext(15, RoundingMode.HALF_EVEN);
    private static final MathContext FULL = new MathContext(17, RoundingMode.HALF_EVEN);

    private NumberText() {}

    public static String of(double value) {
        StringBuilder text = new StringBuilder();
        append(text, value);
        return text.toString();
    }

    /** Always has a point or an exponent, so that no reader takes it for an integer. */
    public static void append(StringBuilder text, double value) {
        if (Double.isNaN(value)) {
            text.append("nan");
            return;
        }
        if (Double.doubleToRawLongBits(value) < 0) {
            text.append('-');
        }
        double size = Math.abs(value);
        if (size == 0) {
            text.append("0.0");
        } else if (size == Double.POSITIVE_INFINITY) {
            text.append("inf");
        } else if (size >= 1e-5 && size < 1e14) {
            appendPlain(text, size);
        } else {
            appendWithExponent(text, size);
        }
    }

    private static void appendPlain(StringBuilder text, double size) {
        int decimals = 1;
        while (decimals < NumberReader.LAST_EXACT_POWER - 2 && size * NumberReader.powerOfTen(decimals) < 1e14) {
            decimals++;
        }
        double power = NumberReader.powerOfTen(decimals);
        double rounded = Math.rint(size * power);
        long digits = (long) rounded;
        if (rounded / power != size) {
            decimals += 2;
            power = NumberReader.powerOfTen(decimals);
            double high = size * power;
            digits = (long) high + (long) Math.rint(Math.fma(size, power, -high));
        }
        while (decimals > 1 && digits % 10 == 0) {
            digits /= 10;
            decimals--;
        }
        int start = text.length();
        text.append(digits);
        while (text.length() - start <= decimals) {
            text.insert(start, '0');
        }
        text.insert(text.length() - decimals, '.');
    }

    private static void appendWithExponent(StringBuilder text, double size) {
        BigDecimal exact = new BigDecimal(size);
        BigDecimal brief = exact.round(SHORT);
        BigDecimal number =
                (Double.parseDouble(brief.toString()) == size ? brief : exact.round(FULL)).stripTrailingZeros();
        String digits = number.unscaledValue().toString();
        text.append(digits.charAt(0)).append('.').append(digits.length() > 1 ? digits.substring(1) : "0");
        text.append('e').append(digits.length() - 1 - number.scale());
    }
}
