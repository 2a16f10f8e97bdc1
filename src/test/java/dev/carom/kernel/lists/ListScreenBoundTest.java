package dev.carom.kernel.lists;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.dynamics.Flight;
import dev.carom.grid.Balls;
import dev.carom.grid.Found;
import dev.carom.kernel.Approach;
import dev.carom.kernel.cells.Encounter;
import dev.carom.kernel.region.Window;
import dev.carom.kernel.search.Agenda;
import dev.carom.store.Bodies;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The screen of the lists against exact solving, for pairs that are built to be hard on it. */
class ListScreenBoundTest {
    private static final int PAIRS = 200;

    /** How much of the delay until contact each bound that was trusted came to. */
    private static List<Double> shares(long seed, Approach approach) {
        List<Double> shares = new ArrayList<>();
        try (Encounter encounter = new Encounter(seed, true);
                ListedPair listed = new ListedPair(encounter)) {
            for (int pair = 0; pair < PAIRS; pair++) {
                double exact = encounter.arrange(approach);
                Encounter.Outcome outcome = listed.screen(exact);
                if (outcome != null && exact < outcome.horizon()) {
                    assertThat(outcome.bound()).as("pair %d: %s", pair, outcome).isLessThanOrEqualTo(exact);
                    shares.add((outcome.bound() - outcome.now()) / (exact - outcome.now()));
                }
            }
        }
        return shares;
    }

    @Property(tries = 6, seed = "13")
    void noContactComesBeforeItsBound(@ForAll Approach approach) {
        int bounded = 0;
        for (long seed = 0; seed < 300; seed++) {
            bounded += shares(seed, approach).size();
        }
        assertThat(bounded).as("pairs that put the bound to the test").isGreaterThan(20 * PAIRS);
    }

    @Test
    void boundOfAPlainHitIsCloseToItsTime() {
        List<Double> shares = new ArrayList<>();
        for (long seed = 0; seed < 40; seed++) {
            shares.addAll(shares(seed, Approach.PLAIN));
        }
        shares.sort(null);
        assertThat(shares.get(shares.size() / 2)).isGreaterThan(0.99);
    }

    /** The two bodies of an encounter in each other's lists, each in a ball round where it was last predicted. */
    private static final class ListedPair implements AutoCloseable {
        private final Encounter encounter;
        private final Bodies bodies;
        private final NeighbourLists lists;
        private final Balls balls;
        private final ListRows rows;
        private final Agenda agenda;
        private final FloatMotions motions;
        private final SplittableRandom random = new SplittableRandom(1);

        ListedPair(Encounter encounter) {
            this.encounter = encounter;
            bodies = encounter.bodies();
            lists = new NeighbourLists(bodies, encounter.world().dimensions());
            balls = new Balls(encounter.world().dimensions());
            balls.reset(2);
            agenda = new Agenda(bodies);
            rows = new ListRows(encounter.world().dimensions() == 3);
            motions = new FloatMotions(encounter.world(), bodies, lists, rows, agenda.ticks());
        }

        /** Null if the floats are refused. A pair without a bound has the present for one. */
        Encounter.Outcome screen(double exact) {
            Window window = encounter.window();
            double reach = 0.02 * encounter.world().space().size(0);
            double farthest = 0;
            double horizon = window.end();
            lists.reset();
            for (int body : new int[] {Encounter.WRITTEN, Encounter.SCREENED}) {
                lists.empty(body);
                lists.setReach(body, reach);
                horizon = Math.min(horizon, bodies.time(body) + stay(body, reach));
                balls.setCentre(
                        Bodies.index(body),
                        bodies.x(body),
                        bodies.y(body),
                        balls.dimensions() == 3 ? bodies.z(body) : 0);
                for (int axis = 0; axis < encounter.world().dimensions(); axis++) {
                    farthest += 0.5 * Math.abs(bodies.position(body, axis));
                }
            }
            lists.join(new long[] {Found.pair(Encounter.SCREENED, Encounter.WRITTEN)}, 1);
            double written = bodies.time(Encounter.WRITTEN);
            double reference = Math.max(window.start(), written - 12 * random.nextDouble() * (horizon - written));
            agenda.reset(reference, window.end());
            if (!motions.begin(
                    window, new Flight(encounter.world(), window.epoch(), bodies), reference, reach, balls, farthest)) {
                return null;
            }
            double now = bodies.time(Encounter.SCREENED);
            motions.write(Encounter.WRITTEN, written, 0);
            motions.write(Encounter.SCREENED, now, 0);
            rows.set(ListRows.BODY, 0, Encounter.SCREENED);
            rows.set(ListRows.PLACE, 0, (int) lists.start(Encounter.SCREENED));
            rows.set(ListRows.TICK, 0, agenda.ticks().within(now));
            rows.set(ListRows.LEFT, 0, 1);
            rows.set(ListRows.UNBOUNDED, 0, 0);
            rows.set(ListRows.REACH, 0, motions.reachBits(Encounter.SCREENED));
            motions.gather(0, 1);
            new ScalarListScreen(
                            encounter.world().dimensions() == 3,
                            encounter.world().traits().sized())
                    .run(rows, 0, 1);
            return new Encounter.Outcome(
                    now,
                    rows.get(ListRows.UNBOUNDED, 0) > 0 ? now : agenda.ticks().time(rows.get(ListRows.TICK, 0)),
                    exact,
                    horizon);
        }

        /** For so long the body is sure to be in its ball, and is not predicted again. */
        private double stay(int body, double reach) {
            double gravity = encounter.window().epoch().gravity();
            double fall = PerParticleCutoff.longestFall(reach, gravity);
            return Math.min(fall, (gravity > 0 ? 0.84 : 0.99) * reach / Math.sqrt(bodies.speedSquared(body)));
        }

        @Override
        public void close() {
            lists.close();
            balls.close();
            motions.close();
        }
    }
}
