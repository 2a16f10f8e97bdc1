package dev.carom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import dev.carom.model.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A mean over blocks that are long enough to be independent, and its standard error. */
record Estimate(double mean, double error) {
    private static final int BLOCKS = 20;
    private static final int SAMPLES_PER_BLOCK = 20;

    /** Evenly spaced samples of a run, after it has settled. */
    record Series(List<Sample> samples, double volume) {
        static Series of(Physics physics, double settle, double time) {
            try (Simulation simulation = Simulation.create(physics, EngineOptions.defaults())) {
                simulation.advanceTo(settle);
                List<Sample> samples = new ArrayList<>(List.of(simulation.sample()));
                double interval = time / (BLOCKS * SAMPLES_PER_BLOCK);
                simulation.sampleAt(
                        after -> settle + (Math.floor((after - settle) / interval + 1e-6) + 1) * interval,
                        samples::add);
                simulation.advanceTo(settle + time + interval / 2);
                assertThat(simulation.sample().energyDrift()).isCloseTo(0, within(1e-10));
                assertThat(simulation.maxOverlap()).isLessThan(1e-9);
                return new Series(samples, simulation.particles().volume());
            }
        }

        Estimate mean(ToDoubleFunction<Sample> value) {
            double[] blocks = new double[BLOCKS];
            for (int sample = 0; sample < BLOCKS * SAMPLES_PER_BLOCK; sample++) {
                blocks[sample / SAMPLES_PER_BLOCK] += value.applyAsDouble(samples.get(sample + 1)) / SAMPLES_PER_BLOCK;
            }
            return Estimate.of(blocks);
        }

        /** The rate at which a total grows. */
        Estimate rate(ToDoubleFunction<Sample> total) {
            double[] blocks = new double[BLOCKS];
            for (int block = 0; block < BLOCKS; block++) {
                Sample first = samples.get(block * SAMPLES_PER_BLOCK);
                Sample last = samples.get((block + 1) * SAMPLES_PER_BLOCK);
                blocks[block] = (total.applyAsDouble(last) - total.applyAsDouble(first)) / (last.time() - first.time());
            }
            return Estimate.of(blocks);
        }

        /** For elastic particles of one species at temperature 1. */
        Estimate pressure(int dimensions) {
            return rate(sample -> (sample.speciesCount(0) * sample.time() + sample.virial() / dimensions) / volume);
        }
    }

    static Estimate of(double[] blocks) {
        double mean = Arrays.stream(blocks).average().orElseThrow();
        double squares = Arrays.stream(blocks)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Estimate(mean, Math.sqrt(squares / (blocks.length - 1) / blocks.length));
    }

    /** Within four standard errors, which must themselves be below a share of the value for the test to mean much. */
    void assertIs(double expected, double precision) {
        assertThat(error).as("standard error of %s", mean).isLessThan(precision * Math.abs(expected));
        assertThat(mean).isCloseTo(expected, within(4 * error));
    }
}
