package dev.carom.format;

import dev.carom.model.BadInputException;
import dev.carom.model.Boundary;
import dev.carom.store.LazyColumn;
import dev.carom.store.ParticleTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A frame as its file has it. A reader fills it in, and {@link Completion} settles what the file leaves open. */
public final class Draft implements AutoCloseable {
    public static final String TILTED =
            "the box is tilted, and Carom's boxes are rectangular. Write the particles in a box"
                    + " whose edges lie along x, y and z";

    final Path path;
    public final ParticleTable table = new ParticleTable();
    public final SpeciesNames species = new SpeciesNames();
    public final List<String> notes = new ArrayList<>();
    /** 0 along an axis of unknown length. */
    public final double[] size = new double[3];

    public final double[] origin = new double[3];
    public final @Nullable Boundary[] boundaries = new Boundary[3];
    public final Rounding boxRounding = Rounding.ofSizes();
    /** Each particle's line less its id, which is one number unless lines were skipped or sorted. */
    public final LazyColumn lineOffsets = LazyColumn.ofDoubles(Double.NaN);
    /** 0 unless declared. */
    public int dimensions;

    public long step = -1;
    public double time = Double.NaN;
    public double positionError;
    public double radiusError;
    public double inheritedRounding;
    public boolean hasOrigin;
    public boolean hasVelocities;
    public boolean hasImages;
    public boolean hasRadii;
    public boolean hasMasses;

    public Draft(Path path) {
        this.path = path;
    }

    public String place(int first, int second) {
        boolean binary = Double.isNaN(lineOffsets.get(first));
        String noun = path + (binary ? ", particle" : ", line");
        long one = first + (long) lineOffsets.get(first);
        if (second < 0) {
            return noun + " " + one;
        }
        long other = second + (long) lineOffsets.get(second);
        return noun + "s " + Math.min(one, other) + " and " + Math.max(one, other);
    }

    /** The cause has no final full stop. */
    public BadInputException error(String cause) {
        return new BadInputException(path + ": " + cause + ".");
    }

    public BadInputException error(int id, String cause) {
        return new BadInputException(place(id, -1) + ": " + cause + ".");
    }

    public void note(String sentence) {
        notes.add(path + ": " + sentence + ".");
    }

    @Override
    public void close() {
        table.close();
        lineOffsets.close();
    }
}
