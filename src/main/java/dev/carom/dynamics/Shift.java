package dev.carom.dynamics;

/** Which periodic image of its partner a body meets: whole periods added to the separation of their stored centres. */
public final class Shift {
    private final Space space;
    double x;
    double y;
    double z;

    public Shift(Space space) {
        this.space = space;
    }

    public Shift set(int periodsX, int periodsY, int periodsZ) {
        x = periodsX * space.size(0);
        y = periodsY * space.size(1);
        z = periodsZ * space.size(2);
        return this;
    }

    public double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
