package dev.carom.kernel.cells;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.carom.ForkedJava;
import dev.carom.Simulation;
import dev.carom.engine.JavaOptions;
import dev.carom.model.EngineOptions;
import dev.carom.model.Pair;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each process compiles the screens that it can, holds them to the scalar one, and says what it did and no more. */
class VectorScreenTest {
    private static final String OPENS = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";
    private static final int BLOCKS = 6;

    /** The common ones, and those with most code for the JIT. */
    private static final List<Screen.Needs> KINDS = List.of(
            new Screen.Needs(false, false, false, false),
            new Screen.Needs(false, true, false, false),
            new Screen.Needs(true, false, false, false),
            new Screen.Needs(true, true, true, false),
            new Screen.Needs(false, false, false, true),
            new Screen.Needs(true, true, true, true));

    private static final EngineOptions LISTS = EngineOptions.defaults().withGrid(EngineOptions.Grid.HASHED);
    private static final String DIGESTS = Child.digests(KINDS, LISTS);

    static IntStream widths() {
        return IntStream.of(4, 8, 16).filter(lanes -> lanes <= Lanes.WIDTH);
    }

    private static String report(int lanes) {
        return lanes + " lanes" + Child.digests(KINDS.subList(0, 1), LISTS);
    }

    @ParameterizedTest
    @MethodSource("widths")
    void everyWidthGivesTheSameKeysAndBitsWithNoGarbageAndNoWarning(int width)
            throws IOException, InterruptedException {

        assertThat(ForkedJava.run(
                        Child.class,
                        Stream.concat(JavaOptions.ACCESS.stream(), Stream.of("-Devery=true"))
                                .toList(),
                        "-XX:MaxVectorSize=" + width * Float.BYTES))
                .isEqualTo(width + " lanes" + DIGESTS);
    }

    @Test
    void libraryUserWhoPassesNoNewOptionGetsTheScalarPath() throws IOException, InterruptedException {
        assertThat(ForkedJava.run(Child.class, List.of(OPENS))).isEqualTo(report(1));
    }

    @Test
    void libraryUserWhoAddsTheModuleGetsVectors() throws IOException, InterruptedException {
        assertThat(ForkedJava.run(Child.class, List.of(OPENS, "--add-modules=jdk.incubator.vector")))
                .endsWith(report(Lanes.WIDTH));
    }

    static final class Child {
        private Child() {}

        public static void main(String[] arguments) {
            List<Screen.Needs> kinds = Boolean.getBoolean("every") ? KINDS : KINDS.subList(0, 1);
            for (Screen.Needs kind : kinds) {
                Screens screens = Screens.of(kind, true);
                if (screens.lanes() > 1) {
                    screens.train();
                    assertThat(screens.fastest()).isNotInstanceOf(ScalarScreen.class);
                    compareKeys(screens.fastest(), new ScalarScreen(kind));
                }
            }
            System.out.print(Screens.of(KINDS.get(0), true).lanes() + " lanes"
                    + digests(kinds, EngineOptions.defaults().withVector(EngineOptions.Vector.ALWAYS)));
        }

        static String digests(List<Screen.Needs> kinds, EngineOptions options) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            StringBuilder digests = new StringBuilder();
            for (Screen.Needs kind : kinds) {
                Physics physics = Physics.builder()
                        .dimensions(kind.spatial() ? 3 : 2)
                        .count(kind.stepped() ? 500 : 1000)
                        .packingFraction(0.3)
                        .species(List.of(
                                new Species("A", 1, 1, 1, kind.sized() ? 0.1 : 0, Species.Distribution.UNIFORM)))
                        .shearRate(kind.sliding() ? 0.02 : 0)
                        .pairs(
                                kind.stepped()
                                        ? List.of(Pair.of("A", "A")
                                                .withSteps(List.of(new Pair.Step(1.1, 0.2), new Pair.Step(1.2, -0.2))))
                                        : List.of())
                        .build();
                try (Simulation simulation = Simulation.create(physics, options.withThreads(1))) {
                    simulation.advanceTo(5);
                    long events = simulation.collisions() + simulation.sample().stepEvents();
                    long bytes = threads.getCurrentThreadAllocatedBytes();
                    simulation.advanceTo(40);
                    // Windows and epochs make a few objects. One boxed vector a scan would be fifty times this.
                    assertThat(threads.getCurrentThreadAllocatedBytes() - bytes)
                            .isLessThan(2
                                    * (simulation.collisions()
                                            + simulation.sample().stepEvents()
                                            - events));
                    digests.append(' ').append(simulation.digest());
                }
            }
            return digests.toString();
        }

        private static void compareKeys(Screen vector, ScalarScreen scalar) {
            SplittableRandom random = new SplittableRandom(1);
            int hits = 0;
            try (Mesh mesh = new Mesh(scalar.spatial() ? 3 : 2);
                    Lanes lanes = new Lanes(mesh, scalar.sized());
                    Stencils stencils = new Stencils(mesh.dimensions());
                    Scan scan = new Scan(new Shells(scalar.stepped()))) {
                for (int trial = 0; trial < 500; trial++) {
                    mesh.shape(0, 0, 1, BLOCKS);
                    mesh.build();
                    lanes.reset(0);
                    for (int cell = 0; cell < BLOCKS; cell++) {
                        stencils.set(cell * Stencils.STEP, cell * mesh.stride(0), cell % 2, cell % 3 - 1, 0);
                        for (int left = random.nextInt(2 * Lanes.WIDTH); left > 0; left--) {
                            addTenant(lanes, lanes.add(cell * mesh.stride(0)), scan, random);
                        }
                    }
                    shake(scan, random);
                    scan.stencilEnd = (1 + trial % BLOCKS) * Stencils.STEP;
                    scan.horizon = Scan.key(Float.floatToRawIntBits(random.nextFloat()), Scan.SLOT_MASK);
                    assertThat(scan.list(lanes, stencils)).isTrue();
                    if (scalar.sliding()) {
                        scan.end = 0;
                        for (int cell = 0; cell <= trial % BLOCKS; cell++) {
                            scan.add(
                                    lanes,
                                    cell * mesh.stride(0),
                                    0,
                                    random.nextFloat(),
                                    -scan.y,
                                    -scan.z,
                                    random.nextFloat());
                        }
                    }
                    scan.shells.set(
                            trial % 2 == 0
                                    ? new double[] {0.3, 0.95, 1}
                                    : new double[] {0.01, 0.02, 0.3, 0.6, 0.62, 0.99, 1});
                    for (int from = Scan.FIRST_KEY; from <= scan.horizon; from = scan.second + 1) {
                        scalar.run(lanes.floats(), scan, from);
                        int[] expected = {scan.best, scan.second};
                        vector.run(lanes.floats(), scan, from);
                        assertThat(new int[] {scan.best, scan.second}).isEqualTo(expected);
                        hits += scan.best < scan.horizon ? 1 : 0;
                    }
                }
            }
            assertThat(hits).isGreaterThan(100);
        }

        private static void addTenant(Lanes lanes, int lane, Scan scan, SplittableRandom random) {
            shake(scan, random);
            lanes.write(lane, 0, scan);
            switch (random.nextInt(30)) {
                case 0 -> lanes.hide(lane);
                case 1 -> lanes.writeUnbounded(lane, 0);
                default -> {}
            }
        }

        private static void shake(Scan scan, SplittableRandom random) {
            float speed = random.nextInt(10) == 0 ? 0 : 4;
            scan.x = random.nextFloat() - 0.5f;
            scan.y = random.nextFloat() - 0.5f;
            scan.z = random.nextFloat() - 0.5f;
            scan.vx = speed * (random.nextFloat() - 0.5f);
            scan.vy = speed * (random.nextFloat() - 0.5f);
            scan.vz = speed * (random.nextFloat() - 0.5f);
            scan.age = 0.1f * random.nextFloat();
            scan.radius = 0.15f * random.nextFloat();
            scan.contact = 0.3f * random.nextFloat();
            scan.margin = 0.01f * random.nextFloat();
        }
    }
}
