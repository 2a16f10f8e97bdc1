package dev.carom.model;

import java.util.List;

/** A particle that never moves. It has one coordinate for each dimension. */
public record Obstacle(List<Double> position, double diameter) {
    public Obstacle {
        position = List.copyOf(position);
        position.forEach(coordinate -> Require.finite("particles.obstacles.position", coordinate));
        Require.positive("particles.obstacles.diameter", diameter);
    }
}
