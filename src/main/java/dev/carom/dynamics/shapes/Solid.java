package dev.carom.dynamics.shapes;

import dev.carom.model.Shape;
import java.util.List;

/** A shape as all that lies within a radius of a <i>core</i>, or for a container beyond it. The core is a point or a stretch of line, which may be drawn out along an axis. */
public final class Solid {
    private static final int NO_AXIS = -1;

    public final Shape shape;
    public final double radius;
    public final boolean contains;
    public final double spin;
    public final int spinAxis;
    private final int endlessAxis;
    private final double startX;
    private final double startY;
    private final double startZ;
    private final double alongX;
    private final double alongY;
    private final double lengthSquared;

    Solid(Shape shape) {
        this.shape = shape;
        Shape.Circle circle = shape instanceof Shape.Cylinder cylinder
                ? cylinder.section()
                : shape instanceof Shape.Circle own ? own : null;
        List<Double> from = circle != null ? circle.centre() : ((Shape.Segment) shape).from();
        List<Double> to = circle != null ? from : ((Shape.Segment) shape).to();
        startX = from.get(0);
        startY = from.get(1);
        startZ = from.size() > 2 ? from.get(2) : 0;
        alongX = to.get(0) - from.get(0);
        alongY = to.get(1) - from.get(1);
        lengthSquared = alongX * alongX + alongY * alongY;
        radius = circle != null ? circle.radius() : ((Shape.Segment) shape).thickness() / 2;
        contains = circle != null && circle.contains();
        spin = circle != null ? circle.spin() : 0;
        endlessAxis = shape instanceof Shape.Cylinder cylinder ? cylinder.axis() : circle == null ? 2 : NO_AXIS;
        spinAxis = endlessAxis == NO_AXIS ? 2 : endlessAxis;
    }

    public boolean isEndlessAlong(int axis) {
        return axis == endlessAxis;
    }

    double low(int axis) {
        return start(axis) + Math.min(0, along(axis)) - radius;
    }

    double high(int axis) {
        return start(axis) + Math.max(0, along(axis)) + radius;
    }

    private double start(int axis) {
        return axis == 0 ? startX : axis == 1 ? startY : startZ;
    }

    private double along(int axis) {
        return axis == 0 ? alongX : axis == 1 ? alongY : 0;
    }

    /** Turns a point into its offset from the nearest point of the core, and returns the length of that. */
    public double offset(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = axis == endlessAxis ? 0 : point[axis] - start(axis);
        }
        if (lengthSquared > 0) {
            double share = Math.max(0, Math.min(1, (point[0] * alongX + point[1] * alongY) / lengthSquared));
            point[0] -= share * alongX;
            point[1] -= share * alongY;
        }
        return Math.sqrt(point[0] * point[0] + point[1] * point[1] + point[2] * point[2]);
    }

    /** How far a point at that distance from the core is from the surface; negative on the side where no particle may be. */
    public double gap(double distance) {
        return contains ? radius - distance : distance - radius;
    }
}
