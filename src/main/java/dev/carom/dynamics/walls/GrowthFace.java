package dev.carom.dynamics.walls;

import dev.carom.dynamics.Contact;
import dev.carom.store.Bodies;

/** Any wall while the particles grow: elastic, and at rest at the innermost point of its stroke. */
record GrowthFace(double stroke, double growthRate, Bodies bodies) implements Face {
    @Override
    public double contactTime(double time, double clearance, double velocity, double acceleration, double limit) {
        return time + Contact.ofGap(clearance - stroke, velocity, acceleration);
    }

    @Override
    public double rebound(int body, double time, double velocity, boolean guarded) {
        double growth = bodies.radius(body) * growthRate;
        return growth + Math.abs(velocity - growth);
    }
}
