package dev.carom.format.text;

import dev.carom.format.Elements;
import dev.carom.format.FrameInfo;
import dev.carom.format.lines.TextSink;
import dev.carom.model.Particles;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.List;

/** Writes a frame of extended XYZ. */
public final class XyzWriter {
    /** ASE refuses species that are not elements, but lets a later column of this name take their place. */
    static final String STAND_INS = "symbols";

    private XyzWriter() {}

    public static void write(Particles particles, FrameInfo info, WritableByteChannel channel) throws IOException {
        List<String> species = TextSink.speciesWords(particles);
        List<String> elements = Elements.standIns(particles.speciesNames());
        boolean standIns = !elements.equals(species);
        boolean images = TextSink.hasImages(particles);
        TextSink out = new TextSink(channel, ' ');
        out.integer(particles.count()).endRow();
        out.word(Comment.lattice(particles))
                .word("Properties=species:S:1:pos:R:3" + (info.velocities() ? ":velo:R:3" : "") + ":radius:R:1:mass:R:1"
                        + (images ? ":image:I:3" : "") + (standIns ? ":" + STAND_INS + ":S:1" : ""))
                .line(Comment.describe(particles, info));
        for (int id = 0; id < particles.count(); id++) {
            out.word(species.get(particles.species(id)))
                    .state(particles, id, 3, info.velocities())
                    .image(particles, id, images ? 3 : 0);
            if (standIns) {
                out.word(elements.get(particles.species(id)));
            }
            out.endRow();
        }
        out.flush();
    }
}
