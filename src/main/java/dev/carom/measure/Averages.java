package dev.carom.measure;

import dev.carom.measure.series.Estimate;
import dev.carom.measure.series.NamedSeries;
import dev.carom.model.Physics;
import dev.carom.model.Sample;
import dev.carom.model.Side;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Time averages of what samples hold: temperatures, energies, the pressure tensor and the collision rate. Over the
 * interval between two samples, a rate is exact and anything else is the mean of its values at the two ends.
 */
public final class Averages {
    static final String PRESSURE = "pressure";
    static final String COLLISION_RATE = "collision_rate";

    private final int dimensions;
    private final Physics physics;
    private final NamedSeries tally = new NamedSeries();
    private Map<String, Double> before = Map.of();
    private double lastTime;

    public Averages(Physics physics) {
        this.physics = physics;
        dimensions = physics.dimensions();
    }

    /**
     * Takes in the next sample. Returns the pressure tensor and the collision rate since the last one, and the species'
     * temperatures now. The names are the same every time; a value that does not exist is NaN.
     *
     * @param volume NaN for open space, which has no pressure
     */
    public Map<String, Double> add(double time, Sample sample, double volume) {
        List<String> species = sample.speciesNames();
        double moving = 0;
        for (int kind = 0; kind < species.size(); kind++) {
            moving += (double) sample.speciesCount(kind);
        }
        // The temperature leaves out the degrees of freedom that conserved momentum takes; so must its parts.
        double twiceEnergy = 2 * sample.kineticEnergy();
        double scale = twiceEnergy > 0 ? dimensions * moving * sample.temperature() / twiceEnergy : 1;
        Interval interval = new Interval(time - lastTime);
        Map<String, Double> row = new LinkedHashMap<>();
        interval.level("temperature", sample.temperature());
        if (!Double.isNaN(volume)) {
            addPressure(sample, scale, volume, interval, row);
        }
        row.put(COLLISION_RATE, 2 * interval.rate("collisions", (double) sample.collisions()) / moving);
        interval.average(COLLISION_RATE, row.getOrDefault(COLLISION_RATE, Double.NaN));
        for (int kind = 0; kind < species.size() && species.size() > 1; kind++) {
            String name = "temperature_" + species.get(kind);
            double own =
                    scale * 2 * sample.speciesKineticEnergy(kind) / (dimensions * (double) sample.speciesCount(kind));
            interval.level(name, own);
            row.put(name, own);
        }
        interval.level("kinetic_energy", sample.kineticEnergy());
        if (physics.hasSpin()) {
            row.put("rotational_temperature", sample.rotationalTemperature());
            row.put("rotational_energy", sample.rotationalEnergy());
            interval.level("rotational_temperature", sample.rotationalTemperature());
            interval.level("rotational_energy", sample.rotationalEnergy());
        }
        if (sample.potentialEnergy() != 0 || physics.hasSteps() || tally.names().contains("potential_energy")) {
            interval.level("potential_energy", sample.potentialEnergy());
        }
        interval.level("total_energy", sample.kineticEnergy() + sample.rotationalEnergy() + sample.potentialEnergy());
        addApparatus(sample, interval, row);
        before = interval.now;
        lastTime = time;
        return row;
    }

    private void addApparatus(Sample sample, Interval interval, Map<String, Double> row) {
        for (Side side : Side.values()) {
            if (physics.inwardSpeed(side) != 0 || physics.piston().orElse(null) == side) {
                row.put("position_" + side.label(), sample.wallPosition(side));
                interval.level("position_" + side.label(), sample.wallPosition(side));
            }
        }
        if (physics.changesVolume()) {
            row.put("volume", sample.volume());
            interval.level("volume", sample.volume());
        }
        if (physics.shearRate() != 0) {
            row.put("shear_power", interval.rate("shear_work", sample.shearWork()));
            interval.average("shear_power", row.getOrDefault("shear_power", Double.NaN));
        }
    }

    private void addPressure(Sample sample, double scale, double volume, Interval interval, Map<String, Double> row) {
        double trace = 0;
        for (int a = 0; a < dimensions; a++) {
            for (int b = a; b < dimensions; b++) {
                String name = tensorName(a, b);
                double kinetic = interval.mean("kinetic " + name, scale * sample.kineticTensor(a, b));
                double virial = sample.virialTensor(a, b) + (a == b ? sample.wallVirial(a) : 0);
                double component = (kinetic + interval.rate("virial " + name, virial)) / volume;
                row.put(name, component);
                trace += a == b ? component : 0;
            }
        }
        interval.average(PRESSURE, trace / dimensions);
        row.forEach(interval::average);
    }

    static String tensorName(int a, int b) {
        return PRESSURE + "_" + "xyz".charAt(a) + "xyz".charAt(b);
    }

    public Map<String, Estimate> estimates() {
        return withMeanFreeTime(tally.estimates());
    }

    static Map<String, Estimate> withMeanFreeTime(Map<String, Estimate> measured) {
        Map<String, Estimate> all = new LinkedHashMap<>();
        measured.forEach((name, rate) -> {
            all.put(name, rate);
            if (name.equals(COLLISION_RATE) && rate.mean() > 0) {
                double time = 1 / rate.mean();
                all.put(
                        "mean_free_time",
                        new Estimate(time, rate.error() * time * time, rate.drifting(), rate.tooShort()));
            }
        });
        return all;
    }

    public void save(DataOutput out) throws IOException {
        out.writeDouble(lastTime);
        out.writeInt(before.size());
        for (Map.Entry<String, Double> value : before.entrySet()) {
            out.writeUTF(value.getKey());
            out.writeDouble(value.getValue());
        }
        tally.save(out);
    }

    /** Called on a new instance. */
    public void restore(DataInput in) throws IOException {
        lastTime = in.readDouble();
        before = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            before.put(in.readUTF(), in.readDouble());
        }
        tally.restore(in);
    }

    /** From the last sample to this one. Each value given is remembered, under its name, for the next interval. */
    private final class Interval {
        private final Map<String, Double> now = new LinkedHashMap<>();
        private final double span;

        Interval(double span) {
            this.span = span;
        }

        double mean(String name, double value) {
            return (exchange(name, value) + value) / 2;
        }

        double rate(String name, double total) {
            return (total - exchange(name, total)) / span;
        }

        void level(String name, double value) {
            average(name, mean(name, value));
        }

        void average(String name, double value) {
            tally.of(name).add(value, span);
        }

        private double exchange(String name, double value) {
            now.put(name, value);
            return before.getOrDefault(name, Double.NaN);
        }
    }
}
