package dev.carom.format.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    private final NumberReader reader = new NumberReader();

    @Test
    void everyDoubleReadsBackFromItsText() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200_000; trial++) {
            double power = StrictMath.pow(10, random.nextInt(-7, 17));
            double value = switch (trial % 8) {
                case 0 -> Double.longBitsToDouble(random.nextLong(0x7ff0000000000000L));
                case 1 -> power + Math.ulp(power) * random.nextInt(-20, 20);
                default -> random.nextDouble(-1, 1) * power;
            };
            String text = NumberText.of(value);
            if (Double.parseDouble(text) != value || reader.read(text) != value) {
                assertThat(text).isEqualTo(Double.toString(value));
                assertThat(reader.read(text)).isEqualTo(value);
            }
        }
    }

    @Test
    void numbersNextToATieRoundAsTheJdkRoundsThem() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 50_000; trial++) {
            double value = random.nextDouble() * StrictMath.pow(10, random.nextInt(-6, 19));
            BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
            MathContext digits =
                    new MathContext(random.nextInt(15, 21), trial % 2 == 0 ? RoundingMode.UP : RoundingMode.DOWN);
            String text = tie.round(digits).toString();
            assertThat(reader.read(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.1,0.1",
        "-0.0,-0.0",
        "1200,1200.0",
        "1e-5,0.00001",
        "2e23,2.0e23",
        "0.30000000000000004,0.30000000000000004"
    })
    void shortNumbersStayShort(double value, String text) {
        assertThat(NumberText.of(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1.5", "-1,5", "-0.15D+01", "-15d-1", "−1.5E0", "-.15e1", "-001.500", "-15.e-1"})
    void oneNumberHasManySpellings(String text) {
        assertThat(reader.read(text)).isEqualTo(-1.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1,234.5", "0x10", "1f", "1d", "nan", "--1", "1 2"})
    void otherTextIsNoNumber(String text) {
        assertThat(reader.read(text)).isNaN();
    }
}
