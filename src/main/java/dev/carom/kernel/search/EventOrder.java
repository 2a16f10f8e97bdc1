package dev.carom.kernel.search;

import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Frame;
import dev.carom.store.Bodies;

/**
 * The order of events at equal times, which depends on ids and never on where particles are stored. Events of one
 * particle come first, by kind and then by id. Pairs follow, by lower id, higher id, and the periodic image as the lower
 * id sees it.
 */
public final class EventOrder {
    private final Bodies bodies;
    private final Frame frame;

    public EventOrder(Bodies bodies, Frame frame) {
        this.bodies = bodies;
        this.frame = frame;
    }

    public boolean precedes(int body, int event, int rival, int rivalEvent) {
        if (!Events.isPair(event) || !Events.isPair(rivalEvent)) {
            return event != rivalEvent ? event < rivalEvent : bodies.id(body) < bodies.id(rival);
        }
        long order = Long.compare(ids(body, event), ids(rival, rivalEvent));
        for (int axis = 0; axis < 3 && order == 0; axis++) {
            order = (long) image(body, event, axis) - image(rival, rivalEvent, axis);
        }
        return order < 0;
    }

    private long ids(int body, int event) {
        int id = bodies.id(body);
        int partner = bodies.id(Events.partner(event));
        return (long) Math.min(id, partner) << Integer.SIZE | Math.max(id, partner);
    }

    private int image(int body, int event, int axis) {
        int periods = frame.periods(body, event, axis);
        return bodies.id(body) < bodies.id(Events.partner(event)) ? periods : -periods;
    }
}
