package dev.carom.run.recorders;

import dev.carom.measure.series.Estimate;
import dev.carom.measure.series.Series;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.model.Sample;
import dev.carom.model.Shape;
import dev.carom.model.Side;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Averages the forces on the shapes, and the drag along rough or sliding walls. */
final class SurfaceForces implements Recorder {
    /** The rate of a total. */
    private static final class Rate {
        final ToDoubleFunction<Sample> total;
        Series series = new Series();
        double last = Double.NaN;

        Rate(ToDoubleFunction<Sample> total) {
            this.total = total;
        }
    }

    private final List<Rate> all = new ArrayList<>();
    private final Map<Side, List<Rate>> drags = new EnumMap<>(Side.class);
    private final List<List<Rate>> forces = new ArrayList<>();
    private final Map<Integer, Rate> torques = new HashMap<>();
    private double lastTime;

    SurfaceForces(Physics physics) {
        for (Side side : Side.values()) {
            if (!physics.roughness(side).isSmooth()
                    || !physics.wallVelocity(side).isEmpty()) {
                drags.put(
                        side,
                        IntStream.range(0, physics.dimensions())
                                .mapToObj(axis -> follow(sample -> sample.wallDrag(side, axis)))
                                .toList());
            }
        }
        IntStream.range(0, physics.shapes().size()).forEach(shape -> {
            forces.add(IntStream.range(0, physics.dimensions())
                    .mapToObj(axis -> follow(sample -> sample.shapeImpulse(shape, axis)))
                    .toList());
            if (!(physics.shapes().get(shape) instanceof Shape.Segment)) {
                torques.put(shape, follow(sample -> sample.shapeAngularImpulse(shape)));
            }
        });
    }

    private Rate follow(ToDoubleFunction<Sample> total) {
        Rate rate = new Rate(total);
        all.add(rate);
        return rate;
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    @Override
    public String name() {
        return "surfaces";
    }

    @Override
    public List<String> files() {
        return List.of();
    }

    @Override
    public void sample(double time, Sample sample) {
        for (Rate rate : all) {
            double total = rate.total.applyAsDouble(sample);
            rate.series.add((total - rate.last) / (time - lastTime), time - lastTime);
            rate.last = total;
        }
        lastTime = time;
    }

    @Override
    public void finish(double time, Sample sample, Particles particles) {
        sample(time, sample);
    }

    @Override
    public void summarize(Map<String, Object> summary, List<String> warnings) {
        if (summary.get("walls") instanceof Map<?, ?> walls) {
            Map<Object, Object> withDrags = new LinkedHashMap<>(walls);
            drags.forEach((side, rates) -> withDrags.computeIfPresent(
                    side.label(), (label, fields) -> with(new LinkedHashMap<>((Map<?, ?>) fields), "drag", rates)));
            summary.put("walls", withDrags);
        }
        List<Object> shapes = new ArrayList<>();
        for (List<Rate> force : forces) {
            Map<Object, Object> fields = with(new LinkedHashMap<>(), "force", force);
            Rate torque = torques.get(shapes.size());
            if (torque != null) {
                fields.put("torque", torque.series.estimate().mean());
                fields.put("torque_error", torque.series.estimate().error());
            }
            shapes.add(fields);
        }
        if (!shapes.isEmpty()) {
            summary.put("shapes", shapes);
        }
    }

    private static Map<Object, Object> with(Map<Object, Object> fields, String name, List<Rate> components) {
        List<Estimate> estimates =
                components.stream().map(rate -> rate.series.estimate()).toList();
        fields.put(name, estimates.stream().map(Estimate::mean).toList());
        fields.put(name + "_error", estimates.stream().map(Estimate::error).toList());
        return fields;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(lastTime);
        for (Rate rate : all) {
            out.writeDouble(rate.last);
            rate.series.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        lastTime = in.readDouble();
        for (Rate rate : all) {
            rate.last = in.readDouble();
            rate.series = Series.restore(in);
        }
    }
}
