package dev.carom.measure;

import dev.carom.model.PortableMath;

/** A radix-2 fast Fourier transform. Unlike a library's, its twiddle factors have the same bits on every JDK. */
final class Fourier {
    private final double[] cosines;
    private final double[] sines;

    /** For any power of two up to this length. */
    Fourier(int longest) {
        cosines = new double[longest / 2];
        sines = new double[longest / 2];
        for (int at = 0; at < cosines.length; at++) {
            cosines[at] = PortableMath.cosOfTurns((double) at / longest);
            sines[at] = PortableMath.sinOfTurns((double) at / longest);
        }
    }

    /** The squared magnitudes of the transform of real values. */
    double[] power(double[] values) {
        int length = values.length;
        double[] real = new double[length];
        double[] imaginary = new double[length];
        for (int at = 0; at < length; at++) {
            real[Integer.reverse(at) >>> (1 + Integer.numberOfLeadingZeros(length))] = values[at];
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
        for (int at = 0; at < length; at++) {
            real[at] = real[at] * real[at] + imaginary[at] * imaginary[at];
        }
        return real;
    }
}
