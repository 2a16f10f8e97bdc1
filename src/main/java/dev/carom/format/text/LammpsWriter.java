package dev.carom.format.text;

import dev.carom.format.FrameInfo;
import dev.carom.format.SpeciesNames;
import dev.carom.format.lines.TextSink;
import dev.carom.model.Particles;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/** Writes a frame of a LAMMPS text dump in the custom style. */
public final class LammpsWriter {
    /** Holds what a dump has no place for. It comes last, where readers that want one frame never meet it. */
    static final String OWN_SECTION = "ITEM: CAROM";

    private LammpsWriter() {}

    public static void write(Particles particles, FrameInfo info, WritableByteChannel channel) throws IOException {
        TextSink out = new TextSink(channel, ' ');
        out.line("ITEM: TIMESTEP");
        out.integer(info.step()).endRow();
        out.line("ITEM: NUMBER OF ATOMS");
        out.integer(particles.count()).endRow();
        out.word("ITEM: BOX BOUNDS")
                .word(flag(particles, 0))
                .word(flag(particles, 1))
                .line(flag(particles, 2));
        for (int axis = 0; axis < 3; axis++) {
            boolean used = axis < particles.dimensions();
            out.number(used ? 0 : -0.5)
                    .number(used ? particles.size(axis) : 0.5)
                    .endRow();
        }
        out.line("ITEM: ATOMS id type x y z" + (info.velocities() ? " vx vy vz" : "") + " radius mass ix iy iz");
        int types = 0;
        boolean flat = true;
        for (int id = 0; id < particles.count(); id++) {
            types = Math.max(types, particles.species(id) + 1);
            flat = flat && particles.dimensions() == 3 && particles.position(id, 2) == 0;
            out.integer(id + 1L).integer(particles.species(id) + 1L);
            out.state(particles, id, 3, info.velocities())
                    .image(particles, id, 3)
                    .endRow();
        }
        if (flat || info.rounding() > 0 || !particles.speciesNames().equals(SpeciesNames.letters(types))) {
            out.line(OWN_SECTION);
            out.line(Comment.describe(particles, info));
        }
        out.flush();
    }

    private static String flag(Particles particles, int axis) {
        if (axis == particles.dimensions()) {
            return "pp";
        }
        return switch (particles.boundary(axis)) {
            case PERIODIC -> "pp";
            case WALLS -> "ff";
            case OPEN -> "fm";
            case UNBOUNDED -> "mm";
        };
    }
}
