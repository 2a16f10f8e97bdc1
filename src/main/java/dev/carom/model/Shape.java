package dev.carom.model;

import java.util.List;

/** A fixed surface inside the box. Later releases may add kinds. */
public sealed interface Shape {
    double restitution();

    Roughness roughness();

    /**
     * A circle, or in three dimensions a sphere.
     *
     * @param contains whether the particles are inside
     * @param spin its angular velocity about z, positive anticlockwise
     */
    record Circle(
            List<Double> centre, double radius, boolean contains, double spin, double restitution, Roughness roughness)
            implements Shape {
        public Circle {
            centre = Require.point("shapes.centre", centre);
            Require.positive("shapes.radius", radius);
            Require.finite("shapes.spin", spin);
            Require.between("shapes.restitution", restitution, 0, 1);
        }
    }

    /** A circle drawn out without end along an axis, from 0 for x to 2 for z, about which it spins. */
    record Cylinder(Circle section, int axis) implements Shape {
        public Cylinder {
            Require.between("shapes.axis", axis, 0, 2);
        }

        @Override
        public double restitution() {
            return section.restitution();
        }

        @Override
        public Roughness roughness() {
            return section.roughness();
        }
    }

    /** A straight piece with round ends, between two points given by x and y. In three dimensions it runs through the box along z. */
    record Segment(List<Double> from, List<Double> to, double thickness, double restitution, Roughness roughness)
            implements Shape {
        public Segment {
            from = Require.point("shapes.from", from);
            to = Require.point("shapes.to", to);
            Require.nonNegative("shapes.thickness", thickness);
            Require.between("shapes.restitution", restitution, 0, 1);
        }
    }
}
