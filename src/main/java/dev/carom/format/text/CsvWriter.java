package dev.carom.format.text;

import dev.carom.format.frame.FrameInfo;
import dev.carom.format.frame.SpeciesNames;
import dev.carom.format.lines.TextSink;
import dev.carom.model.Particles;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.List;

/** Writes a table with named columns, under one comment line that holds the box. */
public final class CsvWriter {
    private CsvWriter() {}

    public static void write(Particles particles, FrameInfo info, WritableByteChannel channel) throws IOException {
        int axes = particles.dimensions();
        boolean images = TextSink.hasImages(particles);
        List<String> species = SpeciesNames.encoded(particles);
        TextSink out = new TextSink(channel, ',');
        out.line("# " + Comment.lattice(particles) + " " + Comment.describe(particles, info));
        out.line("species" + vector("", axes) + vector("v", info.velocities() ? axes : 0) + ",radius,mass"
                + vector("i", images ? axes : 0) + vector("omega", particles.hasSpin() ? 3 : 0));
        for (int id = 0; id < particles.count(); id++) {
            out.word(species.get(particles.species(id))).state(particles, id, axes, info.velocities());
            out.image(particles, id, images ? axes : 0).spin(particles, id).endRow();
        }
        out.flush();
    }

    private static String vector(String prefix, int axes) {
        StringBuilder names = new StringBuilder();
        for (int axis = 0; axis < axes; axis++) {
            names.append(',').append(prefix).append("xyz".charAt(axis));
        }
        return names.toString();
    }
}
