package dev.carom.format.text;

import dev.carom.format.frame.FrameInfo;
import dev.carom.format.frame.SpeciesNames;
import dev.carom.format.lines.TextSink;
import dev.carom.model.Particles;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.List;

/** Writes a frame of a LAMMPS text dump in the custom style. */
public final class LammpsWriter {
    /** Opens what a dump has no place for. It ends a line that LAMMPS skips, and that others know by its start. */
    static final String REMARK = "# carom";

    /** LAMMPS reads 1,024 characters of a line. Names that need more than this go into the rows. */
    private static final int LONGEST_REMARK = 900;

    private LammpsWriter() {}

    public static void write(Particles particles, FrameInfo info, WritableByteChannel channel) throws IOException {
        TextSink out = new TextSink(channel, ' ');
        out.line("ITEM: TIMESTEP");
        out.integer(info.step()).endRow();
        boolean sheared = particles.shearRate() != 0;
        String box = sheared ? Comment.lattice(particles) + " " : "";
        String remark = box + Comment.describe(particles, info);
        boolean plain = !sheared && isPlain(particles, info);
        boolean labelled = !plain && remark.length() > LONGEST_REMARK;
        List<String> labels = SpeciesNames.encoded(particles);
        out.line("ITEM: NUMBER OF ATOMS"
                + (plain
                        ? ""
                        : " " + REMARK + " "
                                + (labelled ? box + Comment.describe(particles, info, List.of()) : remark)));
        out.integer(particles.count()).endRow();
        out.word("ITEM: BOX BOUNDS" + (sheared ? " xy xz yz" : ""))
                .word(flag(particles, 0))
                .word(flag(particles, 1))
                .line(flag(particles, 2));
        for (int axis = 0; axis < 3; axis++) {
            boolean used = axis < particles.dimensions();
            double tilt = axis == 0 && sheared ? Comment.shortTilt(particles) : 0;
            out.number(used ? Math.min(0, tilt) : -0.5).number(used ? particles.size(axis) + Math.max(0, tilt) : 0.5);
            if (sheared) {
                out.number(tilt);
            }
            out.endRow();
        }
        out.line("ITEM: ATOMS id type x y z" + (info.velocities() ? " vx vy vz" : "") + " radius mass ix iy iz"
                + (particles.hasSpin() ? " omegax omegay omegaz" : "") + (labelled ? " typelabel" : ""));
        for (int id = 0; id < particles.count(); id++) {
            out.integer(id + 1L).integer(particles.species(id) + 1L);
            out.state(particles, id, 3, info.velocities())
                    .image(particles, id, 3)
                    .spin(particles, id);
            if (labelled) {
                out.word(labels.get(particles.species(id)));
            }
            out.endRow();
        }
        out.flush();
    }

    /** Whether the dump says it all without a remark. */
    private static boolean isPlain(Particles particles, FrameInfo info) {
        int types = 0;
        boolean flat = particles.dimensions() == 3;
        for (int id = 0; id < particles.count(); id++) {
            types = Math.max(types, particles.species(id) + 1);
            flat = flat && particles.position(id, 2) == 0;
        }
        return !flat && info.rounding() == 0 && particles.speciesNames().equals(SpeciesNames.letters(types));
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
