package dev.carom.kernel.lists;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.kernel.search.JitWarmUp;
import dev.carom.kernel.search.ScreenKind;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Compiles the vector screen of the lists, and holds it to the scalar one on random rows. */
public final class ListScreenTwins {
    private ListScreenTwins() {}

    public static void compare(ScreenKind kind) {
        JitWarmUp<ListScreen> screens = ListScreens.of(kind);
        screens.complete();
        assertThat(screens.fastest()).isNotSameAs(screens.scalar());
        int pairs = 0;
        for (int trial = 0; trial < 300; trial++) {
            ListRows expected = rows(kind, trial);
            ListRows actual = rows(kind, trial);
            screens.scalar().run(expected, 0, ListRows.LANES);
            screens.fastest().run(actual, 0, ListRows.LANES);
            for (int row = 0; row < ListRows.LANES; row++) {
                // What a row without a bound has found is never used.
                for (int column : expected.get(ListRows.UNBOUNDED, row) > 1
                        ? new int[] {ListRows.UNBOUNDED}
                        : new int[] {
                            ListRows.UNBOUNDED, ListRows.TOUCHED, ListRows.PLACE, ListRows.TICK, ListRows.RUNNER_UP
                        }) {
                    assertThat(actual.get(column, row)).isEqualTo(expected.get(column, row));
                }
                pairs += expected.get(ListRows.PLACE, row) == NeighbourLists.EXIT ? 0 : 1;
            }
        }
        assertThat(pairs).isGreaterThan(100);
    }

    private static ListRows rows(ScreenKind kind, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ListRows rows = new ListRows(kind.spatial());
        rows.near = 0.5f;
        Arrays.fill(rows.steps, 0x1p-30f);
        rows.contact = 0.6f;
        rows.margin = 1e-4f;
        rows.reference = -1;
        for (int lane = 0; lane < ListRows.LANES; lane++) {
            int length = random.nextInt(NeighbourLists.rowLength(kind.spatial()) + 1);
            for (int slot = 0; slot < rows.packed.length; slot += ListRows.SLOT) {
                int at = slot + ListRows.packedPlace(lane);
                float speed = slot == ListRows.BALL || random.nextInt(20) == 0 ? 0 : 40;
                for (int axis : new int[] {ListRows.X, ListRows.Y, ListRows.Z}) {
                    rows.packed[at + axis] = random.nextInt() >> (slot <= ListRows.BALL ? 3 : 0);
                    rows.packed[at + axis + 1] = Float.floatToRawIntBits(speed * random.nextFloat() - 0.5f * speed);
                }
                rows.packed[at + ListRows.radius(kind.spatial())] = Float.floatToRawIntBits(0.1f * random.nextFloat());
                if (slot >= ListRows.NEIGHBOURS + length * ListRows.SLOT) {
                    rows.packed[at + ListRows.X + 1] = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
                } else if (slot != ListRows.BALL && random.nextInt(40) == 0) {
                    rows.packed[at + ListRows.X + 1] = Float.floatToRawIntBits(Float.NaN) | FloatMotions.TOUCHED;
                }
            }
            rows.set(ListRows.PLACE, lane, 64);
            rows.set(ListRows.LEFT, lane, length);
            rows.set(ListRows.TICK, lane, random.nextInt(1 << 22));
            rows.set(ListRows.REACH, lane, Float.floatToRawIntBits(2 * random.nextFloat()));
        }
        return rows;
    }
}
