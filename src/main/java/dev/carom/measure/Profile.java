package dev.carom.measure;

import dev.carom.measure.series.NamedSeries;
import dev.carom.measure.series.Table;
import java.util.List;

/** Density, flow and temperature in slices along y. */
final class Profile extends CurveMeasurement {
    private final int bins;

    Profile(int bins) {
        this.bins = bins;
    }

    @Override
    public void observe(Look look) {
        Viewport window = look.window;
        double[] sums = Moments.sum(look, bins, id -> window.slice(look.particles.position(id, 1), 1, bins));
        double volume = window.volume() / bins;
        for (int bin = 0; bin < bins; bin++) {
            int at = bin * Moments.PER_BIN;
            double count = sums[at + Moments.COUNT];
            double[] flow = Moments.flow(sums, at, look.dimensions);
            NamedSeries point = curves.at(window.middleOfSlice(bin, 1, bins));
            point.of("density").add(count / volume);
            point.of("packing_fraction").add(sums[at + Moments.FILLED] / volume);
            for (int axis = 0; axis < flow.length; axis++) {
                point.of("velocity_" + "xyz".charAt(axis)).add(flow[axis], sums[at + Moments.MASS]);
            }
            // The slice's own flow takes up the degrees of freedom of one particle.
            double degrees = look.dimensions * (count - 1);
            point.of("temperature").add(Moments.twiceHeat(sums, at, flow) / degrees, degrees);
        }
    }

    @Override
    public List<Table> tables() {
        return List.of(curves.table(MeasurementKind.PROFILE.label(), "y"));
    }
}
