package dev.carom.measure;

import dev.carom.model.PortableMath;
import java.util.Arrays;

/** A radix-2 fast Fourier transform. Unlike a library's, its twiddle factors have the same bits on every JDK. */
public final class Fourier {
    private final double[] cosines;
    private final double[] sines;

    /** For any power of two up to this length. */
    public Fourier(int longest) {
        cosines = new double[longest / 2];
        sines = new double[longest / 2];
        for (int at = 0; at < cosines.length; at++) {
            cosines[at] = PortableMath.cosOfTurns((double) at / longest);
            sines[at] = PortableMath.sinOfTurns((double) at / longest);
        }
    }

    /** The squared magnitudes of the transform of real values, which are overwritten. */
    double[] power(double[] values) {
        double[] imaginary = new double[values.length];
        transform(values, imaginary);
        Arrays.setAll(values, at -> values[at] * values[at] + imaginary[at] * imaginary[at]);
        return values;
    }

    /** In place, with exp(+i k x). */
    public void transform(double[] real, double[] imaginary) {
        int length = real.length;
        for (int at = 0; at < length; at++) {
            int mirrored = Integer.reverse(at) >>> (1 + Integer.numberOfLeadingZeros(length));
            if (mirrored > at) {
                swap(real, at, mirrored);
                swap(imaginary, at, mirrored);
            }
        }
        for (int half = 1; half < length; half *= 2) {
            int stride = cosines.length / half;
            for (int start = 0; start < length; start += 2 * half) {
                for (int even = start, turn = 0; even < start + half; even++, turn += stride) {
                    int odd = even + half;
                    double turnedReal = real[odd] * cosines[turn] - imaginary[odd] * sines[turn];
                    double turnedImaginary = real[odd] * sines[turn] + imaginary[odd] * cosines[turn];
                    real[odd] = real[even] - turnedReal;
                    imaginary[odd] = imaginary[even] - turnedImaginary;
                    real[even] += turnedReal;
                    imaginary[even] += turnedImaginary;
                }
            }
        }
    }

    private static void swap(double[] values, int one, int other) {
        double value = values[one];
        values[one] = values[other];
        values[other] = value;
    }
}
