package dev.carom.measure.structure;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** Hipparchus's fast Fourier transform. It starts no threads and calls no sine, so its bits are the same on every JDK. */
public final class Fourier {
    private Fourier() {}

    /** In place, with exp(−i k x). The length is a power of two. */
    public static void transform(double[] real, double[] imaginary) {
        FastFourierTransformer.transformInPlace(
                new double[][] {real, imaginary}, DftNormalization.STANDARD, TransformType.FORWARD);
    }
}
