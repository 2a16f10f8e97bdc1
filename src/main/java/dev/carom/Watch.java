package dev.carom;

import dev.carom.model.Observable;
import dev.carom.model.Particles;

/** An observable and when it is next to see the particles. */
final class Watch {
    private final double interval;
    private final Observable observable;
    private double multiple;

    Watch(double interval, Observable observable, double now) {
        if (!(interval > Math.ulp(now) && Double.isFinite(interval))) {
            throw new IllegalArgumentException("The interval must be a positive number, not " + interval + ".");
        }
        this.interval = interval;
        this.observable = observable;
        multiple = Math.floor(now / interval);
        while (due() <= now) {
            multiple++;
        }
    }

    double due() {
        return multiple * interval;
    }

    void showIfDue(double time, Particles particles) {
        if (time >= due()) {
            multiple++;
            observable.observe(time, particles);
        }
    }
}
