package dev.carom.api.bridge;

import dev.carom.model.BadInputException;
import dev.carom.model.Boundary;
import dev.carom.model.Species;
import dev.carom.runfile.keys.BoxKeys;
import dev.carom.runfile.keys.ParticleKeys;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.settings.Units;
import dev.carom.store.ParticleTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a start from arrays of doubles, which have a row for each particle. */
public final class GivenArrays {
    private final Map<String, DoubleBuffer> arrays = new HashMap<>();
    private final int count;
    private final int dimensions;
    private final List<String> speciesNames;

    public GivenArrays(int count, int dimensions, String[] speciesNames) {
        this.count = count;
        this.dimensions = dimensions;
        this.speciesNames = List.of(speciesNames);
    }

    public void put(String name, ByteBuffer values) {
        arrays.put(name, values.order(ByteOrder.nativeOrder()).asDoubleBuffer());
    }

    boolean hasVelocities() {
        return arrays.containsKey("velocities");
    }

    /** The settings give the box, and by species the sizes and masses that the arrays lack. */
    void fill(ParticleTable table, Settings given) {
        given.require(
                !given.has("particles.file") && !given.has("particles.obstacles"),
                "particles",
                "cannot have a file or obstacles besides the arrays. A mass of inf fixes a particle");
        List<Double> size = given.has("box.size") ? given.list("box.size", Double.class) : List.of();
        given.require(size.size() == dimensions, "box.size", "needs " + dimensions + " lengths for these positions");
        List<Species> described = given.locating(() -> ParticleKeys.species(given.resolve(Units.PLAIN)));
        List<String> names =
                speciesNames.isEmpty() ? described.stream().map(Species::name).toList() : speciesNames;
        List<Species> kinds = names.stream()
                .map(name -> described.stream()
                        .filter(kind -> kind.name().equals(name))
                        .findFirst()
                        .orElse(new Species(name, 0, 1, 1)))
                .toList();
        table.setDimensions(dimensions);
        table.setSpeciesNames(names);
        for (int axis = 0; axis < dimensions; axis++) {
            table.setAxis(axis, size.get(axis), given.constant(BoxKeys.boundary(axis), Boundary.class));
        }
        while (table.count() < count) {
            add(table, kinds);
        }
    }

    private void add(ParticleTable table, List<Species> kinds) {
        int id = table.add();
        double species = value("species", id, 0);
        if (!(species >= 0 && species < kinds.size() && species == Math.rint(species))) {
            throw new BadInputException("Particle " + id + " has the species " + species
                    + ", but particles.species lists " + kinds.size() + ".");
        }
        table.setSpecies(id, (int) species);
        table.setRadius(id, value("radii", id, kinds.get((int) species).diameter() / 2));
        table.setMass(id, value("masses", id, kinds.get((int) species).mass()));
        if (!(table.radius(id) > 0 && Double.isFinite(table.radius(id)) && table.mass(id) > 0)) {
            throw new BadInputException("Particle " + id + " needs a radius and a mass above 0.");
        }
        for (int axis = 0; axis < dimensions; axis++) {
            table.setPosition(id, axis, value("positions", id * dimensions + axis, 0));
            table.setVelocity(id, axis, value("velocities", id * dimensions + axis, 0));
            if (!Double.isFinite(table.position(id, axis) + table.velocity(id, axis))) {
                throw new BadInputException(
                        "Particle " + id + " has a position or a velocity that is NaN or infinite.");
            }
        }
        for (int axis = 0; axis < 3 && arrays.containsKey("angular_velocities"); axis++) {
            table.setAngularVelocity(id, axis, value("angular_velocities", 3 * id + axis, 0));
        }
    }

    private double value(String name, int index, double otherwise) {
        DoubleBuffer array = arrays.get(name);
        return array == null ? otherwise : array.get(index);
    }
}
