package dev.fourlink.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.UUID;

/** Judges the frames that belong to no open link: each is a new greeting, or is dropped. One thread uses it. */
final class HandshakeFilter {
    private static final int MOST_REMEMBERED = 4096;

    /** What a frame turned out to be. */
    sealed interface Verdict {}

    record Greeting(UUID ticket, Address from) implements Verdict {}

    record Dropped(DropCounts drops) implements Verdict {}

    private final SharedKey key;
    private final SequencedSet<Frame.Way> greetings = new LinkedHashSet<>();

    /**
     * For each way whose link has closed, the count of the latest frame. Its sender goes on for a while, which is no
     * replay.
     */
    private final SequencedMap<Frame.Way, Long> closed = new LinkedHashMap<>();

    HandshakeFilter(SharedKey key) {
        this.key = key;
    }

    void noteClosed(Frame.Way way, long latest) {
        closed.put(way, latest);
        if (closed.size() > MOST_REMEMBERED) {
            closed.pollFirstEntry();
        }
    }

    Verdict judge(Frame frame) {
        byte[] plain = new FrameCipher(key, frame.way()).open(frame).orElse(null);
        if (plain == null) {
            return new Dropped(DropCounts.UNREADABLE);
        }
        if (frame.count() > closed.getOrDefault(frame.way(), Long.MAX_VALUE)) {
            closed.put(frame.way(), frame.count());
            return new Dropped(DropCounts.NONE);
        }
        if (plain.length == 0 || plain[0] != Link.GREETING || !greetings.add(frame.way())) {
            return new Dropped(DropCounts.REPLAYED);
        }
        if (greetings.size() > MOST_REMEMBERED) {
            greetings.removeFirst();
        }
        try {
            return new Greeting(frame.way().from(), Address.parse(new String(plain, 1, plain.length - 1, UTF_8)));
        } catch (BadInputException e) {
            return new Dropped(DropCounts.UNREADABLE);
        }
    }
}
