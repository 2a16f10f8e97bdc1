package dev.carom.measure.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.model.Draws;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesTest {
    /** An autoregressive series of unit variance about a trend. */
    private static Series correlated(long seed, int length, double memory, IntToDoubleFunction trend) {
        Series series = new Series();
        long key = Draws.key(seed, length);
        double noise = Draws.normal(key, length);
        for (int at = 0; at < length; at++) {
            noise = memory * noise + Math.sqrt(1 - memory * memory) * Draws.normal(key, at);
            series.add(noise + trend.applyAsDouble(at));
        }
        return series;
    }

    /** Over 1000 seeds the two shares have standard errors of 0.015 and 0.007. */
    @ParameterizedTest
    @CsvSource({"200, 0", "200, 0.6", "200, -0.3", "50, 0", "1000, 0.9", "5000, 0.95"})
    void errorBarsCoverTheTrueMeanAsOftenAsTheyClaim(int length, double memory) {
        double withinOne = 0;
        double withinTwo = 0;
        double falseAlarms = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Estimate estimate = correlated(seed, length, memory, at -> 0).estimate();
            withinOne += Math.abs(estimate.mean()) < estimate.error() ? 0.001 : 0;
            withinTwo += Math.abs(estimate.mean()) < 2 * estimate.error() ? 0.001 : 0;
            falseAlarms += estimate.drifting() ? 0.001 : 0;
        }
        assertThat(withinOne).isCloseTo(0.683, within(0.06));
        assertThat(withinTwo).isCloseTo(0.954, within(0.028));
        assertThat(falseAlarms).isLessThan(0.01);
    }

    @Test
    void aSlopeAndATransientAreBothDrift() {
        assertThat(correlated(1, 200, 0.3, at -> at / 50.0).estimate().drifting())
                .isTrue();
        assertThat(correlated(1, 200, 0.3, at -> 10 * Math.exp(-at / 8.0))
                        .estimate()
                        .warning("pressure"))
                .hasValueSatisfying(text -> assertThat(text).contains("pressure is drifting"));
    }

    @Test
    void aFewCorrelationTimesAreTooShort() {
        assertThat(correlated(1, 200, 0.97, at -> 0).estimate().tooShort()).isTrue();
        assertThat(correlated(1, 200, 0.3, at -> 0).estimate().flag()).isEmpty();
        assertThat(correlated(1, 3, 0, at -> 0).estimate().error()).isNaN();
        assertThat(new Series().estimate().mean()).isNaN();
    }

    @Test
    void roundingInAConstantIsNoDrift() {
        Series series = new Series();
        for (int at = 0; at < 200; at++) {
            series.add(1 + at * 1e-15);
        }
        assertThat(series.estimate().flag()).isEmpty();
    }

    @Test
    void valuesCountByTheirWeight() {
        Series series = new Series();
        series.add(1, 3);
        series.add(5, 1);
        series.add(Double.NaN, 1);
        assertThat(series.estimate().mean()).isEqualTo(2);
    }

    @Test
    void aRestoredSeriesGoesOnAsIfNeverSaved() throws IOException {
        Series series = correlated(1, 100_001, 0.5, at -> 0);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        series.save(new DataOutputStream(bytes));
        Series restored = Series.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        for (int at = 0; at < 50_000; at++) {
            series.add(at % 7);
            restored.add(at % 7);
        }
        assertThat(restored.estimate()).isEqualTo(series.estimate());
        assertThat(bytes.size()).isLessThan(8300);
    }
}
