package dev.carom.dynamics.walls;

/**
 * Any other face, carried into the box at a steady speed.
 *
 * @param start how far it has come when the clock is 0
 * @param end the clock at the end of the epoch
 */
record MovingFace(Face carried, double start, double speed, double end) implements Face {
    @Override
    public double stroke() {
        return carried.stroke() + start + Math.max(0, speed * end);
    }

    @Override
    public double displacement(double time) {
        return carried.displacement(time) + start + speed * time;
    }

    @Override
    public double contactTime(double time, double clearance, double velocity, double acceleration, double limit) {
        return carried.contactTime(time, clearance - (start + speed * time), velocity - speed, acceleration, limit);
    }

    @Override
    public double rebound(int body, double time, double velocity, boolean guarded) {
        // Rounding must not leave a body that sticks behind the wall.
        return Math.max(Math.nextUp(speed), speed + carried.rebound(body, time, velocity - speed, guarded));
    }
}
