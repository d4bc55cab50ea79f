package dev.fourlink.internal.input;

import java.util.Iterator;
import java.util.Optional;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * The most entries that one top-level map of a file may have. They are counted in a pass that keeps none, so the
 * refusal needs little memory.
 *
 * @param key the map's keyword
 * @param most how many it may have
 * @param refusal what to say of one more
 */
public record EntryLimit(String key, int most, String refusal) {
    /** Every entry has a colon, so most files need no counting. */
    boolean mayBePassedIn(String text) {
        return text.length() > most
                && text.chars().filter(letter -> letter == ':').count() > most;
    }

    /** The key of the first entry that is one too many. */
    Optional<Event> excess(Iterator<Event> events) {
        try {
            return count(events);
        } catch (YamlEngineException e) {
            return Optional.empty(); // the pass that reads the values meets it too, and knows its path
        }
    }

    private Optional<Event> count(Iterator<Event> events) {
        int depth = 0;
        boolean counting = false;
        long keysAndValues = 0;
        while (events.hasNext() && depth <= YamlTreeBuilder.MOST_DEPTH) {
            Event event = events.next();
            if (depth == 1 && event instanceof ScalarEvent scalar) {
                counting = Names.fold(scalar.getValue()).equals(key);
            } else if (depth == 2 && counting && event instanceof NodeEvent && ++keysAndValues > 2L * most) {
                return Optional.of(event);
            }
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
        }
        return Optional.empty();
    }
}
