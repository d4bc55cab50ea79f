package dev.fourlink.internal.kernel.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Supplier;

/** The processes of a run that needed threads of their own, and why. It keeps the first few, and each name once. */
public final class FallbackLog {
    private static final int MOST_KEPT = 1000;

    /** One process, with the user's line if there is one. */
    public record Entry(String process, String reason, Optional<String> source) {}

    private final SequencedMap<String, Entry> entries = new LinkedHashMap<>();
    private volatile boolean full;

    FallbackLog() {}

    public synchronized List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** As in {@code calls Lock.lock at Fork.java:9}. */
    public synchronized String reasonOf(Proc process) {
        Entry entry = entries.get(process.name());
        return entry == null
                ? "is not woven"
                : entry.reason + entry.source.map(line -> " at " + line).orElse("");
    }

    void note(Proc process, String reason, Supplier<Optional<String>> source) {
        if (full) {
            return;
        }
        String name = process.name();
        synchronized (this) {
            entries.computeIfAbsent(name, _ -> new Entry(name, reason, source.get()));
            full = entries.size() >= MOST_KEPT;
        }
    }
}
