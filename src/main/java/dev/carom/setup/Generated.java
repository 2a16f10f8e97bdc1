package dev.carom.setup;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A population in its places, at rest, followed by the obstacles. */
final class Generated implements Particles {
    private final Physics physics;
    private final Population population;
    private final StartBox region;
    private final Placement placement;
    private final Arrangement obstacles;
    private final List<String> names;
    private final int moving;

    Generated(Physics physics, Population population, StartBox region, Placement placement) {
        this.physics = physics;
        this.population = population;
        this.region = region;
        this.placement = placement;
        obstacles = Arrangement.obstacles(physics, region);
        names = names(physics);
        moving = population.count();
    }

    static List<String> names(Physics physics) {
        List<String> names = new ArrayList<>();
        for (Species species : physics.species()) {
            names.add(species.name());
        }
        if (!physics.obstacles().isEmpty()) {
            String name = "obstacle";
            for (int number = 2; names.contains(name); number++) {
                name = "obstacle" + number;
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    @Override
    public int count() {
        return moving + obstacles.count();
    }

    @Override
    public int dimensions() {
        return region.dimensions();
    }

    @Override
    public double size(int axis) {
        return region.size(axis);
    }

    @Override
    public Boundary boundary(int axis) {
        return physics.boundary(axis);
    }

    @Override
    public double position(int id, int axis) {
        boolean fixed = isFixed(id);
        if (Objects.checkIndex(axis, 3) >= dimensions()) {
            return 0;
        }
        return fixed ? obstacles.coordinate(id - moving, axis) : placement.position(id, axis);
    }

    @Override
    public double velocity(int id, int axis) {
        Objects.checkIndex(id, count());
        Objects.checkIndex(axis, 3);
        return 0;
    }

    @Override
    public double radius(int id) {
        return isFixed(id) ? obstacles.radii[id - moving] : population.radius(placement.member(id));
    }

    @Override
    public double mass(int id) {
        return isFixed(id) ? Double.POSITIVE_INFINITY : population.mass(placement.member(id));
    }

    @Override
    public int species(int id) {
        return isFixed(id) ? names.size() - 1 : population.species(placement.member(id));
    }

    @Override
    public List<String> speciesNames() {
        return names;
    }

    @Override
    public boolean isFixed(int id) {
        return Objects.checkIndex(id, count()) >= moving;
    }

    @Override
    public double volume() {
        return region.volume();
    }

    @Override
    public double packingFraction() {
        return population.volume() / region.volume();
    }
}
