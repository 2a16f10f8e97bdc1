package dev.carom.model;

/**
 * Internal. Elementary functions made of {@code + - * /} alone, so that they give the same bits on every JDK. Unlike
 * those of {@link StrictMath} they allocate on none, which the event loop requires. Errors are a few units in the last
 * place, times the size of the exponent for {@link #exp} and {@link #power}.
 */
public final class PortableMath {
    private static final double LN2 = 0.6931471805599453;
    private static final double SQRT2 = 1.4142135623730951;
    private static final double[] ODD_RECIPROCALS = new double[11];
    private static final double[] INVERSE_FACTORIALS = new double[24];

    static {
        for (int k = 0; k < ODD_RECIPROCALS.length; k++) {
            ODD_RECIPROCALS[k] = 1.0 / (2 * k + 1);
        }
        INVERSE_FACTORIALS[0] = 1;
        for (int k = 1; k < INVERSE_FACTORIALS.length; k++) {
            INVERSE_FACTORIALS[k] = INVERSE_FACTORIALS[k - 1] / k;
        }
    }

    private PortableMath() {}

    /** The natural logarithm of a positive, normal number. */
    public static double log(double value) {
        int exponent = Math.getExponent(value * SQRT2);
        double mantissa = Math.scalb(value, -exponent);
        double ratio = (mantissa - 1) / (mantissa + 1);
        double series = 0;
        for (int k = ODD_RECIPROCALS.length - 1; k >= 0; k--) {
            series = series * (ratio * ratio) + ODD_RECIPROCALS[k];
        }
        return exponent * LN2 + 2 * ratio * series;
    }

    public static double exp(double value) {
        double doublings = Math.rint(value / LN2);
        double rest = value - doublings * LN2;
        double series = 0;
        for (int k = 14; k >= 0; k--) {
            series = series * rest + INVERSE_FACTORIALS[k];
        }
        return Math.scalb(series, (int) doublings);
    }

    /** A base that is not negative, to a positive power. */
    public static double power(double base, double exponent) {
        return base < Double.MIN_NORMAL ? 0 : exp(exponent * log(base));
    }

    /** sin(2π turns). */
    public static double sinOfTurns(double turns) {
        double folded = turns - Math.rint(turns);
        if (Math.abs(folded) > 0.25) {
            folded = Math.copySign(0.5, folded) - folded;
        }
        double angle = 2 * Math.PI * folded;
        double series = 0;
        for (int k = INVERSE_FACTORIALS.length - 1; k >= 1; k -= 2) {
            series = INVERSE_FACTORIALS[k] - series * (angle * angle);
        }
        return angle * series;
    }

    /** cos(2π turns). */
    public static double cosOfTurns(double turns) {
        return sinOfTurns(0.25 - (turns - Math.rint(turns)));
    }
}
