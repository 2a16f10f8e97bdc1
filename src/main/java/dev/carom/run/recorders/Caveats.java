package dev.carom.run.recorders;

import dev.carom.model.Particles;
import dev.carom.model.Sample;
import dev.carom.model.Side;
import dev.carom.runfile.RunPlan;
import dev.carom.runfile.text.Words;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Warnings about a run as a whole, which every summary repeats however often the run is resumed. */
final class Caveats implements Recorder {
    private final List<String> sentences;
    private final boolean walled;
    private boolean sampled;

    Caveats(RunPlan plan) {
        sentences = new ArrayList<>(plan.warnings());
        walled = Stream.of(Side.values())
                .anyMatch(side -> plan.physics().wall(side).isPresent());
    }

    @Override
    public String name() {
        return "caveats";
    }

    @Override
    public List<String> files() {
        return List.of();
    }

    /** Only a checkpoint without this section, from release 0.1, lets the first sample come after time 0. */
    @Override
    public void sample(double time, Sample sample) {
        if (!sampled && time > 0 && walled) {
            sentences.add(
                    "Up to time " + Words.rounded(time, 6)
                            + " this run was measured by Carom 0.1, whose pressure, g(r) and diffusion"
                            + " coefficient are wrong where walls are near. The forces on the walls are right. Run it anew for the others.");
        }
        sampled = true;
    }

    @Override
    public void finish(double time, Sample sample, Particles particles) {
        sample(time, sample);
    }

    @Override
    public void summarize(Map<String, Object> summary, List<String> warnings) {
        warnings.addAll(sentences);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(sampled);
        out.writeInt(sentences.size());
        for (String sentence : sentences) {
            out.writeUTF(sentence);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sampled = in.readBoolean();
        sentences.clear();
        for (int left = in.readInt(); left > 0; left--) {
            sentences.add(in.readUTF());
        }
    }
}
