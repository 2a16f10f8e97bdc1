package dev.carom.dynamics.walls;

/** A wall at rest that reverses the normal velocity, with a restitution. */
record ReflectingFace(double restitution, double leastSpeed) implements Face {
    @Override
    public double rebound(int body, double time, double velocity, boolean guarded) {
        return Math.max(leastSpeed, -velocity * (guarded ? 1 : restitution));
    }
}
