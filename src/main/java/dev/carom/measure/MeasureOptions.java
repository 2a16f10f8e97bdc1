package dev.carom.measure;

import java.util.OptionalDouble;
import java.util.Set;

/**
 * What to measure on the particles, and how finely. The keys of the same names are in docs/measurements.md.
 *
 * @param pairRange in mean diameters
 * @param pairBin in mean diameters
 * @param structureRange the largest wave number, times the mean diameter
 * @param tracers the most particles followed for the displacement
 * @param fieldCells along the longer of x and y
 * @param height the top of the profile and the fields; empty for the box or, if that has no top, the particles
 */
public record MeasureOptions(
        Set<Observable> observables,
        double pairRange,
        double pairBin,
        double structureRange,
        int tracers,
        int profileBins,
        int fieldCells,
        OptionalDouble height) {
    public static MeasureOptions of(Observable... observables) {
        return new MeasureOptions(Set.of(observables), 5, 0.02, 20, 65_536, 50, 32, OptionalDouble.empty());
    }
}
