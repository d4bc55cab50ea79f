package dev.fourlink.internal.engine.coupling;

import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import java.util.List;

/**
 * A job that is ready to leave a coupled node.
 *
 * @param job in the class that it is to have next
 * @param classHere the class in which the node counts it
 * @param start when its service began
 * @param target the number of the node that it goes to, or {@code Event.ROUTED} if that is yet to be chosen
 */
public record Departure(Job job, String classHere, double start, int target) {
    public Departure to(int node) {
        return new Departure(job, classHere, start, node);
    }

    public List<?> save() {
        return SavedValues.of(job, classHere, start, target);
    }

    public static Departure restore(Object plain) {
        var saved = new SavedValues(plain);
        return new Departure(
                saved.next(Job.class), saved.next(String.class), saved.next(Double.class), saved.next(Integer.class));
    }
}
