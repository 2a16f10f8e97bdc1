package dev.carom.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.carom.grid.near.ContactPairs;
import dev.carom.measure.melting.Voronoi;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.series.Table;
import dev.carom.measure.system.Description;
import dev.carom.model.Boundary;
import dev.carom.parallel.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The measurements of melting, glasses, packings and flows, on frames whose answers are exact. */
class FieldAnswersTest {
    private static Measurements measure(MeasurementKind kind, int looks, IntFunction<Frame> frames) {
        Measurements measurements = new Measurements(MeasureOptions.of(kind), new Workers(1));
        for (int look = 0; look < looks; look++) {
            measurements.observe(look, frames.apply(look));
        }
        return measurements;
    }

    /** A square lattice of unit spacing. Ids that leave 0 or 3 when divided by 4 are of one colour. */
    private static Frame checkerboard(int cells) {
        return Frame.crystal(
                cells,
                new double[] {2, 2},
                new double[] {0, 0},
                new double[] {0.5, 0},
                new double[] {0, 0.5},
                new double[] {0.5, 0.5});
    }

    private static double mean(Measurements measurements, String name) {
        return measurements.estimates().get(name).mean();
    }

    @Test
    void aCrystalIsCorrelatedAtEveryDistanceAndAGasAtNone() {
        Table crystal = measure(MeasurementKind.ORDER_CORRELATION, 1, look -> Frame.triangular(40, 1.1))
                .tables()
                .get(0);
        assertThat(DoubleStream.concat(
                                DoubleStream.of(crystal.column("g6")), DoubleStream.of(crystal.column("positional")))
                        .boxed())
                .hasSizeGreaterThan(36)
                .allSatisfy(value -> assertThat(value).isCloseTo(1, within(1e-5)));
        Table gas = measure(MeasurementKind.ORDER_CORRELATION, 4, seed -> Frame.idealGas(seed, 3000, 60, 50))
                .tables()
                .get(0);
        assertThat(DoubleStream.of(gas.column("g6")).skip(3).boxed())
                .allSatisfy(value -> assertThat(value).isCloseTo(0, within(0.005)));
    }

    @Test
    void theMapOfACrystalPeaksAtItsReciprocalLattice() {
        double[] peak =
                measure(MeasurementKind.STRUCTURE_MAP, 1, look -> Frame.triangular(20, 1.1))
                        .tables()
                        .get(0)
                        .rows()
                        .stream()
                        .filter(row -> row[2] > 0)
                        .max(Comparator.comparingDouble(row -> row[2]))
                        .orElseThrow();
        assertThat(Math.hypot(peak[0], peak[1])).isCloseTo(4 * Math.PI / (Math.sqrt(3) * 1.1), within(1e-9));
        assertThat(peak[2]).isCloseTo(800, withinPercentage(2));
    }

    @Test
    void anEvenCrystalHasOneDensity() {
        assertThat(measure(MeasurementKind.DENSITY_DISTRIBUTION, 1, look -> Frame.triangular(80, 1.1))
                        .tables()
                        .get(0)
                        .rows())
                .filteredOn(row -> row[1] > 0)
                .singleElement()
                .satisfies(row -> assertThat(row[0]).isCloseTo(Math.PI / (Math.sqrt(12) * 1.21), within(0.001)));
    }

    @Test
    void aDiskThatOverfillsItsCellsIsWarnedOf() {
        Frame gas = Frame.idealGas(1, 2000, 200, 200);
        assertThat(measure(MeasurementKind.DENSITY_DISTRIBUTION, 1, look -> gas).warnings())
                .isEmpty();
        gas.radii[0] = 40;
        assertThat(measure(MeasurementKind.DENSITY_DISTRIBUTION, 1, look -> gas).warnings())
                .singleElement()
                .asString()
                .contains("measure.density_cell");
    }

    @Test
    void anyPeriodicDiagramHasSixNeighboursOnAverageAndACrystalNoDefects() {
        assertThat(mean(
                        measure(MeasurementKind.DEFECTS, 3, seed -> Frame.idealGas(seed, 900, 30, 40)),
                        "voronoi_neighbours"))
                .isEqualTo(6);
        assertThat(mean(measure(MeasurementKind.DEFECTS, 1, look -> Frame.triangular(10, 1.1)), "disclinations"))
                .isZero();
    }

    /** The largest has far more neighbours than a byte holds, and lies across the corner of the box. */
    @Test
    void largeDisksAreNoVoidsAndKeepAllTheirNeighbours() {
        Frame powder = Frame.idealGas(3, 20_000, 170, 170);
        Arrays.fill(powder.radii, 0.001);
        double[][] large = {{5, 5, 45}, {85, 85, 14}, {85, 30, 6}, {30, 85, 2.5}};
        SplittableRandom random = new SplittableRandom(1);
        for (int id = 0; id < powder.count(); id++) {
            if (id < large.length) {
                powder.positions[id] = new double[] {large[id][0], large[id][1], 0};
                powder.radii[id] = large[id][2];
            }
            int small = id;
            while (id >= large.length
                    && IntStream.range(0, large.length)
                            .anyMatch(other -> ContactPairs.distance(powder, small, other) < large[other][2])) {
                powder.positions[id] = new double[] {random.nextDouble(170), random.nextDouble(170), 0};
            }
        }
        Measurements defects = measure(MeasurementKind.DEFECTS, 1, look -> powder);
        assertThat(mean(defects, "voronoi_neighbours")).isEqualTo(6);
        assertThat(mean(defects, "disclinations") / mean(defects, "defect_fraction"))
                .as("cells that count")
                .isCloseTo(powder.count(), within(1e-6));
    }

    @Test
    void oneFlippedBondMakesTwoDislocationsThatAreNotFree() {
        Frame crystal = Frame.triangular(10, 1);
        crystal.positions[44][0] -= 0.2;
        crystal.positions[46][0] += 0.2;
        crystal.positions[45][1] -= 0.2;
        crystal.positions[25][1] += 0.2;
        Measurements defects = measure(MeasurementKind.DEFECTS, 1, look -> crystal);
        assertThat(mean(defects, "disclinations")).isEqualTo(4);
        assertThat(mean(defects, "free_dislocations")).isZero();
    }

    @Test
    void halfARowTooManyEndsInAFreeDislocation() {
        Frame crystal = Frame.triangular(20, 1);
        Arrays.fill(crystal.boundaries, Boundary.UNBOUNDED);
        // The displacement field of an edge dislocation, whose Burgers vector is one spacing along x.
        for (double[] position : crystal.positions) {
            position[0] += Math.atan2(position[1] - 20.5 * Math.sqrt(0.75), position[0] - 10.05) / (2 * Math.PI);
        }
        Voronoi voronoi = new Voronoi(Description.of(crystal), Viewport.sortMoving(crystal), new Workers(1));
        byte[] charges = voronoi.charges(crystal.count());
        assertThat(IntStream.range(0, crystal.count())
                        .filter(id -> Math.hypot(crystal.positions[id][0] - 10, crystal.positions[id][1] - 17.5) < 7)
                        .map(id -> charges[id])
                        .filter(charge -> charge != 0)
                        .sorted())
                .containsExactly(-1, 1);
        Arrays.fill(crystal.boundaries, Boundary.WALLS);
        crystal.sizes[0] = 21;
        Stream.of(crystal.positions).forEach(position -> position[0] += 0.75);
        Stream.of(crystal.positions).forEach(position -> position[1] += 0.4);
        assertThat(mean(measure(MeasurementKind.DEFECTS, 1, look -> crystal), "free_dislocations"))
                .isOne();
    }

    @Test
    void largerDisksTakeTheDiagonalsOfASquareLattice() {
        Frame board = checkerboard(6);
        assertThat(mean(measure(MeasurementKind.DEFECTS, 1, look -> board), "voronoi_neighbours"))
                .isEqualTo(4);
        Arrays.setAll(board.radii, id -> id % 4 == 0 || id % 4 == 3 ? 0.55 : 0.4);
        assertThat(mean(measure(MeasurementKind.DEFECTS, 1, look -> board), "voronoi_neighbours"))
                .isEqualTo(6);
        byte[] charges =
                new Voronoi(Description.of(board), Viewport.sortMoving(board), new Workers(1)).charges(board.count());
        assertThat(IntStream.range(0, board.count())).allMatch(id -> charges[id] == (board.radii[id] > 0.5 ? 1 : -1));
    }

    @Test
    void theErrorsOfAGasMapCoverOne() {
        Table map = measure(MeasurementKind.STRUCTURE_MAP, 50, seed -> Frame.idealGas(seed, 200, 20, 25))
                .tables()
                .get(0);
        assertThat(map.rows().stream()
                        .filter(row -> !Double.isNaN(row[2]))
                        .mapToDouble(row -> Math.abs(row[2] - 1) < row[3] ? 1 : 0)
                        .average()
                        .orElseThrow())
                .as("Two thirds, or somewhat more, since errors from few blocks lean to the high side")
                .isBetween(0.65, 0.8);
    }

    @Test
    void theThresholdOfAContactFollowsTheSmallestGaps() {
        // More contacts than one chunk of links holds. A tenth of the degrees of freedom have gaps of 1e-7, so Z is
        // 1e6.
        Measurements crystal = measure(MeasurementKind.CONTACTS, 1, look -> Frame.triangular(60, 1 + 1e-7));
        assertThat(mean(crystal, "contact_gap")).isCloseTo(1e-3, withinPercentage(0.01));
        assertThat(crystal.tables().get(1).rows().stream()
                        .map(row -> List.of(row[0], row[1]))
                        .distinct()
                        .count())
                .isEqualTo(3 * 7200);
    }

    @Test
    void unequalDisksAndObstaclesAreEachListedOnce() {
        Frame board = checkerboard(4);
        Arrays.setAll(board.radii, id -> (id % 4 == 0 || id % 4 == 3 ? 0.7 : 0.3) - 1e-8);
        board.fixed = 1;
        Measurements contacts = measure(MeasurementKind.CONTACTS, 1, look -> board);
        assertThat(mean(contacts, "contact_number")).isEqualTo(4);
        assertThat(contacts.tables().get(1).rows()).hasSize(2 * 64).allMatch(row -> row[0] < row[1]);
    }

    @Test
    void freeFlightScattersAsAGaussian() {
        Measurements gas = measure(MeasurementKind.SCATTERING, 33, look -> {
            Frame frame = Frame.idealGas(1, 20_000, 200, 200);
            frame.names = List.of("A", "B");
            frame.fly(0.02 * look);
            return frame;
        });
        Table table = gas.tables().get(0);
        for (int row = 1; row < table.rows().size(); row++) {
            double flown = 0.02 * table.column("lag")[row];
            assertThat(table.column("fs_B")[row]).isCloseTo(Math.exp(-0.5 * 6.3 * 6.3 * flown * flown), within(0.02));
            assertThat(table.column("alpha2")[row]).isCloseTo(0, within(0.03));
            assertThat(table.column("msd_cage")[row]).isCloseTo(2 * flown * flown * 7 / 6, withinPercentage(3));
        }
        assertThat(mean(gas, "relaxation_time")).isCloseTo(Math.sqrt(2) / 6.3 / 0.02, withinPercentage(2));
    }

    @Test
    void aCloseCrystalHasSixContactsAndALooseOneRattles() {
        assertThat(mean(measure(MeasurementKind.CONTACTS, 1, look -> Frame.triangular(6, 1 + 1e-8)), "contact_number"))
                .isEqualTo(6);
        assertThat(mean(measure(MeasurementKind.CONTACTS, 1, look -> Frame.triangular(6, 1.1)), "rattler_fraction"))
                .isOne();
    }

    @Test
    void rowsAreClustersAndTheirDriftIsAFlow() {
        IntFunction<Frame> rows = look -> {
            Frame frame = Frame.crystal(8, new double[] {1.05, 2}, new double[] {0.5, 0.25});
            Stream.of(frame.positions).forEach(position -> position[1] -= 4 * look);
            return frame;
        };
        assertThat(mean(measure(MeasurementKind.CLUSTERS, 1, rows), "mean_cluster_size"))
                .isEqualTo(8);
        assertThat(mean(measure(MeasurementKind.FLOW_RATE, 9, rows), "flow_rate_y"))
                .isEqualTo(-16);
    }
}
