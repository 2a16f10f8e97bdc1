package dev.carom;

import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.model.Roughness;
import dev.carom.model.Sample;
import java.util.function.ToDoubleFunction;

/** What the tests of grains, wells and moving walls share. */
final class Apparatus {
    static final Roughness PERFECTLY_ROUGH = new Roughness(1, Double.POSITIVE_INFINITY);

    private Apparatus() {}

    static Simulation start(Physics.Builder physics) {
        return Simulation.create(physics.build(), EngineOptions.defaults());
    }

    static Simulation start(Physics.Builder physics, Particles particles) {
        return Simulation.create(physics.build(), particles, EngineOptions.defaults());
    }

    /** The mean of a value over so many unit times. */
    static double mean(Simulation simulation, int times, ToDoubleFunction<Sample> value) {
        double sum = 0;
        for (int look = 0; look < times; look++) {
            simulation.advanceTo(simulation.time() + 1);
            sum += value.applyAsDouble(simulation.sample());
        }
        return sum / times;
    }

    /** How fast a total grows over a span from now on. */
    static double rate(Simulation simulation, double span, ToDoubleFunction<Sample> total) {
        double before = total.applyAsDouble(simulation.sample());
        simulation.advanceTo(simulation.time() + span);
        return (total.applyAsDouble(simulation.sample()) - before) / span;
    }

    /** Between disks in a periodic box, by trying the images. */
    static double distance(Particles disks, int id, int other) {
        double least = Double.POSITIVE_INFINITY;
        for (int up = -1; up <= 1; up++) {
            double dx = disks.position(other, 0) + up * disks.shearOffset() - disks.position(id, 0);
            least = Math.min(
                    least,
                    Math.hypot(
                            Math.IEEEremainder(dx, disks.size(0)),
                            disks.position(other, 1) + up * disks.size(1) - disks.position(id, 1)));
        }
        return least;
    }
}
