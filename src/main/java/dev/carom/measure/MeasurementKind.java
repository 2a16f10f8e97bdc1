package dev.carom.measure;

import dev.carom.model.Physics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What can be switched on. Each has a key of its name in [measure], and writes a table of that name. */
public enum MeasurementKind {
    PAIR_CORRELATION("g(r)"),
    STRUCTURE_FACTOR("S(k)"),
    VELOCITY_DISTRIBUTION("Distributions of the velocity's components and of the speed"),
    DISPLACEMENT("Mean squared displacement, velocity autocorrelation and, for spheres, diffusion"),
    BOND_ORDER("ψ6 for disks, q6 for spheres"),
    PROFILE("Density, flow and temperature along y"),
    FIELDS("The same on a grid over x and y");

    private final String meaning;

    MeasurementKind(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The names of all the tables that it gives. */
    public List<String> tables() {
        return this == BOND_ORDER ? List.of(label(), BondOrder.DISTRIBUTION) : List.of(label());
    }

    public boolean followsParticles() {
        return this == DISPLACEMENT;
    }

    /** Whether it rests on waves that fit the box. */
    public boolean needsSteadyBox() {
        return this == STRUCTURE_FACTOR;
    }

    /** Why it makes no sense for a system, if it does not. */
    public Optional<String> objection(Physics physics) {
        if ((this == PAIR_CORRELATION || this == STRUCTURE_FACTOR)
                && (!physics.shapes().isEmpty() || physics.changesVolume())) {
            return Optional.of(
                    "compares with an ideal gas in the whole box, which shapes and walls that move in or out rule out");
        }
        return needsSteadyBox() && physics.shearRate() != 0
                ? Optional.of("needs waves that fit the box, which changes under shear")
                : Optional.empty();
    }

    /** Whether it works on a sorted copy of the positions. */
    boolean needsCells() {
        return this == PAIR_CORRELATION || this == STRUCTURE_FACTOR || this == BOND_ORDER;
    }

    Measurement create(MeasureOptions options) {
        return switch (this) {
            case PAIR_CORRELATION -> new PairCorrelation(options.pairRange(), options.pairBin());
            case STRUCTURE_FACTOR -> new StructureFactor(options.structureRange());
            case VELOCITY_DISTRIBUTION -> new VelocityDistribution();
            case DISPLACEMENT -> new Displacement(options.tracers());
            case BOND_ORDER -> new BondOrder();
            case PROFILE -> new Profile(options.profileBins());
            case FIELDS -> new FlowFields(options.fieldCells());
        };
    }
}
