package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;
import dev.carom.store.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What is common among the particles, judged by the extremes of the pages. A mean would not do, since one odd particle can
 * outweigh all the others.
 *
 * @param topSpeed the greatest {@link Page#speed} of a common page in which anything moves, or 0 if there is none
 * @param largestRadius of the moving particles that are not giants, before any growth
 * @param mass of a typical moving particle
 */
record Survey(double topSpeed, double largestRadius, double mass) {
    /** So many of the pages count as common. */
    private static final double COMMON = 0.75;
    /** A giant is more than this many times as large as the largest of a common page. */
    private static final double GIANT = 1.5;

    private static final int MOST_PAGES_ASKED = 1024;
    /** The top speed of a page in thermal speeds along one axis, for disks and spheres. */
    private static final double[] TOP_OVER_THERMAL = {4.6, 5.9};

    static Survey of(World world, ParticleStore store) {
        List<Page> pages = store.pages();
        List<Page> moving = pages.stream().filter(page -> page.topSpeed() > 0).toList();
        double mass = world.traits().weighted() ? quantile(pages, page -> page.mass(page.count() / 2), 0.5) : 0;
        return new Survey(
                moving.isEmpty() ? 0 : quantile(moving, Page::topSpeed, COMMON),
                largestCommonRadius(world.traits(), pages),
                mass > 0 && Double.isFinite(mass) ? mass : world.traits().meanMass());
    }

    private static double quantile(List<Page> pages, ToDoubleFunction<Page> value, double share) {
        double[] values = new double[Math.min(pages.size(), MOST_PAGES_ASKED)];
        Arrays.setAll(values, k -> value.applyAsDouble(pages.get((int) ((long) k * pages.size() / values.length))));
        Arrays.sort(values);
        return values[(int) (share * (values.length - 1))];
    }

    /** Giants that are too many to be followed one by one count as common. */
    private static double largestCommonRadius(Traits traits, List<Page> pages) {
        double largest = traits.largestMovingRadius();
        double common = traits.sized() ? quantile(pages, Page::largestRadius, COMMON) : largest;
        for (double limit = GIANT * common; limit < largest; limit *= GIANT) {
            double largestBelow = common;
            int giants = 0;
            for (Page page : pages) {
                for (int slot = 0; page.largestRadius() > common && slot < page.count(); slot++) {
                    double radius = page.isFixed(slot) ? 0 : page.radius(slot);
                    giants += radius > limit ? 1 : 0;
                    largestBelow = radius > limit ? largestBelow : Math.max(largestBelow, radius);
                }
            }
            if (giants <= HotSpots.most(traits)) {
                return largestBelow;
            }
        }
        return largest;
    }

    /** Along one axis. Where nothing moves yet, it is the speed that the epoch's energy would give. */
    double thermalSpeed(World world, Epoch epoch) {
        return topSpeed > 0
                ? topSpeed / TOP_OVER_THERMAL[world.dimensions() - 2]
                : Math.sqrt(epoch.energyScale() / mass);
    }
}
