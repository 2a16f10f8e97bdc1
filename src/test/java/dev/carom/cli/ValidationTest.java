package dev.carom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.measure.series.Estimate;
import dev.carom.report.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Makes the table of docs/validation.md, in target/validation/table.md. The property {@code validation.scale}
 * multiplies the length of the runs, and {@code validation.threads} sets the threads of each.
 */
@Tag("long")
class ValidationTest {
    private static final Path FOLDER = Path.of("target", "validation");
    private static final double SCALE = Double.parseDouble(System.getProperty("validation.scale", "1"));
    private static final String THREADS = System.getProperty("validation.threads", "auto");
    private static final double MOST_STANDARD_ERRORS = 4;

    /** The leeway is how far, relative to the value, an approximation is known to be from the truth. */
    private record Reference(double value, double error, double leeway, String source) {
        static Reference exact(double value, String source) {
            return new Reference(value, 0, 0, source);
        }

        static Reference roughly(double value, double leeway, String source) {
            return new Reference(value, 0, leeway, source);
        }

        static Reference ofLi(double value, double error) {
            return new Reference(value, error, 0, "Li et al.");
        }
    }

    private final StringBuilder table = new StringBuilder("""
            | Case | Quantity | Carom | Reference | Source | Deviation | In standard errors | Flag |
            | --- | --- | --- | --- | --- | --- | --- | --- |
            """);
    private final List<String> disagreements = new ArrayList<>();

    @Test
    void caromAgreesWithTheLiteratureAndWithTheory() throws IOException {
        seventyTwoDisksOverManySeeds();
        pressure(870, 0.670, 15_000, Reference.ofLi(7.986779, 0.000025));
        pressure(870, 0.690, 30_000, Reference.ofLi(8.969898, 0.000075));
        pressure(870, 0.698, 30_000, Reference.ofLi(9.13414, 0.00022));
        pressure(128 * 128, 0.698, 3000, Reference.ofLi(9.17405, 0.00049));
        fluid(2, 0.3, 2000, Reference.roughly((1 + 0.3 * 0.3 / 8) / (0.7 * 0.7), 0.001, "Henderson, good to 0.1%"));
        fluid(2, 0.5, 2000, new Reference(4.106, 0.0005, 0, "Smallenburg's EDMD"));
        fluid(3, 0.40, 400, carnahanStarling(0.40));
        fluid(3, 0.45, 400, carnahanStarling(0.45));
        cooling();
        openColumn();
        mixture();
        jamming(
                "1,000 disks, 50:50 of size ratio 1.4",
                "--set growth.rate=0.005 --set particles.species=[{},{diameter=1.4}]",
                0.84);
        jamming(
                "1,000 spheres",
                "--set growth.rate=0.02 --phi 0.3 --set box.dimensions=3 --set particles.lattice=random",
                0.64);
        System.out.println(table);
        assertThat(disagreements).isEmpty();
    }

    private void seventyTwoDisksOverManySeeds() throws IOException {
        Reference reference = Reference.ofLi(6.901074, 0.000071);
        double[] means = new double[100];
        double[] deviations = new double[means.length];
        for (int seed = 0; seed < means.length; seed++) {
            Estimate pressure = Tables.average(run("-n 72 --phi 0.65 --seed " + seed, 200, 1000), "pressure");
            means[seed] = pressure.mean();
            deviations[seed] = Math.abs(pressure.mean() - reference.value()) / pressure.error();
        }
        String name = "72 disks, φ 0.650, 100 seeds";
        row(name, "P", acrossSeeds(means), reference);
        coverage(name, deviations, 1, 0.6827);
        coverage(name, deviations, 2, 0.9545);
    }

    private void coverage(String name, double[] deviations, int errors, double claimed) throws IOException {
        double share =
                (double) Arrays.stream(deviations).filter(z -> z < errors).count() / deviations.length;
        Estimate found = new Estimate(share, Math.sqrt(claimed * (1 - claimed) / deviations.length), false, false);
        row(name, "Share of runs within " + errors + " σ of that P", found, Reference.exact(claimed, "Normal law"));
    }

    private void pressure(int count, double packingFraction, double time, Reference reference) throws IOException {
        Path run = run("-n " + count + " --phi " + packingFraction, 1000, time);
        row(system(count, 2, packingFraction), "P", Tables.average(run, "pressure"), reference);
    }

    private static Reference carnahanStarling(double phi) {
        double z = (1 + phi + phi * phi - phi * phi * phi) / Math.pow(1 - phi, 3);
        return Reference.roughly(z, 0.003, "Carnahan and Starling, about 0.3% low");
    }

    private void fluid(int dimensions, double packingFraction, double time, Reference z) throws IOException {
        Path run = run("-n 4000 --phi " + packingFraction + " --set box.dimensions=" + dimensions, 40, time);
        String name = system(4000, dimensions, packingFraction);
        double density = packingFraction * 2 * dimensions / Math.PI;
        Estimate pressure = Tables.average(run, "pressure");
        row(name, "Z", scaled(pressure, 1 / density), z);
        double perZ = 2 * dimensions / Math.sqrt(Math.PI);
        // Both come from the same collisions, so their errors are not independent and only one is counted.
        row(
                name,
                "Collision rate",
                Tables.average(run, "collision_rate"),
                Reference.exact(perZ * (pressure.mean() / density - 1), "2d (Z − 1) / √π"));
    }

    private void cooling() throws IOException {
        double[] slopes = new double[20];
        for (int seed = 0; seed < slopes.length; seed++) {
            Path run = runFor(
                    "-n 2000 --phi 0.1 --set particles.lattice=random --set collisions.restitution=0.99 --time 100 --seed "
                            + seed);
            double perParticle = 2 * Cli.number(run, "collisions") / 2000;
            slopes[seed] = -Math.log(Cli.number(run, "temperature")) / perParticle;
        }
        row(
                "2,000 disks, φ 0.1, e 0.99, 20 seeds",
                "−ln(T / T₀) / C",
                acrossSeeds(slopes),
                Reference.exact((1 - 0.99 * 0.99) / 2, "Haff: (1 − e²) / d"));
    }

    private void openColumn() throws IOException {
        Path run = run(
                "-n 500 --set box.size=[1000,400] --set box.y=open --set box.gravity=0.005 --set box.bottom.temperature=1"
                        + " --set measure.profile=true --set measure.height=500 --set measure.profile_bins=5 --set measure.every=200",
                10_000,
                100_000);
        String name = "500 disks on a thermal floor, g 0.005";
        Estimate force = new Estimate(Cli.number(run, "force"), Cli.number(run, "force_error"), false, false);
        row(name, "Force on the floor", force, Reference.exact(2.5, "Σ m g"));
        Estimate height =
                new Estimate(Cli.number(run, "mean_height"), Cli.number(run, "mean_height_error"), false, false);
        row(name, "Mean height", height, Reference.roughly(200.5, 0.002, "Radius + T / mg; excluded area adds 0.2%"));
        for (int slice : new int[] {0, 4}) {
            Estimate temperature = new Estimate(
                    Tables.column(run, "profile", "temperature")[slice],
                    Tables.column(run, "profile", "temperature_error")[slice],
                    false,
                    false);
            row(
                    name,
                    "T at y " + 100 * slice + " to " + 100 * (slice + 1),
                    temperature,
                    Reference.exact(1, "The floor's"));
        }
    }

    private void mixture() throws IOException {
        Path run = run("-n 1000 --set particles.species=[{},{diameter=1.4,mass=1.96}]", 20, 2000);
        row(
                "1,000 disks, 50:50 of mass ratio 1.96",
                "T of the light ones",
                Tables.average(run, "temperature_A"),
                Reference.exact(1, "Equipartition"));
    }

    private void jamming(String name, String options, double packingFraction) throws IOException {
        double[] found = new double[5];
        for (int seed = 0; seed < found.length; seed++) {
            found[seed] = Cli.number(
                    runFor("-n 1000 --set growth.until=jammed " + options + " --seed " + seed), "packing_fraction");
        }
        row(
                name + ", 5 seeds",
                "φ at jamming",
                acrossSeeds(found),
                Reference.roughly(
                        packingFraction, 0.01 / packingFraction, "Disordered jamming, about 0.01 either way"));
    }

    private static String system(int count, int dimensions, double packingFraction) {
        return String.format(
                Locale.ROOT, "%,d %s, φ %.3f", count, dimensions == 2 ? "disks" : "spheres", packingFraction);
    }

    private static Path run(String options, double equilibrate, double time) {
        return runFor(options + " --set run.equilibrate=" + equilibrate * SCALE + " --time " + time * SCALE);
    }

    private static Path runFor(String options) {
        Path folder = FOLDER.resolve("run");
        Cli.carom(
                        "run -q --force --set output.report=false --set output.final=none --threads " + THREADS + " "
                                + options + " -o",
                        folder)
                .finished();
        return folder;
    }

    private static Estimate scaled(Estimate estimate, double factor) {
        return new Estimate(
                estimate.mean() * factor, estimate.error() * factor, estimate.drifting(), estimate.tooShort());
    }

    private static Estimate acrossSeeds(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Estimate(mean, Math.sqrt(squares / (values.length - 1) / values.length), false, false);
    }

    private void row(String name, String quantity, Estimate found, Reference reference) throws IOException {
        double deviation = found.mean() - reference.value();
        double error = Math.hypot(found.error(), reference.error());
        String row = String.join(
                " | ",
                name,
                quantity,
                Figures.withError(found.mean(), found.error()),
                Figures.withError(reference.value(), reference.error()),
                reference.source(),
                String.format(Locale.ROOT, "%+.3f%%", 100 * deviation / reference.value()),
                String.format(Locale.ROOT, "%+.1f", deviation / error),
                found.flag());
        if (!(Math.abs(deviation) <= MOST_STANDARD_ERRORS * error + reference.leeway() * reference.value())) {
            disagreements.add(row);
        }
        Files.writeString(
                FOLDER.resolve("table.md"), table.append("| ").append(row).append(" |\n"));
    }
}
