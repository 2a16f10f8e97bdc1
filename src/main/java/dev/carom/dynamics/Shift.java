package dev.carom.dynamics;

/** Which periodic image of its partner a body meets: what is added to the separation of their stored centres. */
public final class Shift {
    private final Space space;
    private Shear shear = Shear.NONE;
    private double x;
    double y;
    double z;

    /** What is added to the difference of their velocities along x. */
    double vx;

    public Shift(Space space) {
        this.space = space;
    }

    public void enter(Epoch epoch) {
        shear = epoch.shear();
    }

    public Shift set(int periodsX, int periodsY, int periodsZ) {
        x = periodsX * space.size(0) + periodsY * shear.offset();
        y = periodsY * space.size(1);
        z = periodsZ * space.size(2);
        vx = periodsY * shear.speed();
        return this;
    }

    double x(double time) {
        return x + vx * time;
    }

    public double along(int axis, double time) {
        return axis == 0 ? x(time) : axis == 1 ? y : z;
    }
}
