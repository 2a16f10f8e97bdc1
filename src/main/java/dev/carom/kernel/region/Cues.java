package dev.carom.kernel.region;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;

/** The {@link Script}s that a region follows: events for its scripted bodies, whose partners it does not hold. */
public final class Cues {
    private static final long NONE = -1;

    private final World world;
    private final Bodies bodies;
    private final SweptVolumes sweptVolumes;
    private final List<LongArrayList> scripts = new ArrayList<>();
    /** From a key to the number of a script, in the upper half, and a place in it. */
    private final Long2LongHashMap places = new Long2LongHashMap(NONE);

    Cues(World world, Bodies bodies, SweptVolumes sweptVolumes) {
        this.sweptVolumes = sweptVolumes;
        this.world = world;
        this.bodies = bodies;
    }

    public void clear() {
        scripts.clear();
        places.clear();
    }

    /** The script must not change until the region has run. */
    public void follow(Script script) {
        LongArrayList cues = script.cues();
        for (int place = 0; place < cues.size(); place += Script.fields(bodies)) {
            places.put(cues.getLong(place + Script.KEY), (long) scripts.size() << Integer.SIZE | place);
        }
        scripts.add(cues);
    }

    public boolean isEmpty() {
        return places.isEmpty();
    }

    /** When the body's next event is due, if that is a cue. */
    public double time(int body) {
        long cue = find(body);
        return cue == NONE ? Contact.NEVER : Double.longBitsToDouble(field(cue, Script.TIME));
    }

    private long find(int body) {
        return places.get(sweptVolumes.history(body));
    }

    public long historyAfter(int body) {
        return field(find(body), Script.HISTORY);
    }

    /** Leaves the body as the collision did. */
    public void play(int body, Flight flight, double now) {
        long cue = find(body);
        flight.advance(body, now);
        for (int axis = 0; axis < world.dimensions(); axis++) {
            bodies.setVelocity(body, axis, Double.longBitsToDouble(field(cue, Script.VELOCITY + axis)));
        }
        for (int column = 0; column < bodies.setByCollisions().size(); column++) {
            bodies.set(
                    bodies.setByCollisions().get(column),
                    body,
                    Double.longBitsToDouble(field(cue, Script.COLUMNS + column)));
        }
    }

    private long field(long cue, int field) {
        return scripts.get((int) (cue >>> Integer.SIZE)).getLong((int) cue + field);
    }
}
