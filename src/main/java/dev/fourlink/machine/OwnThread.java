package dev.fourlink.machine;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A process that needed a thread of its own, and so ran more slowly than a woven one does. */
public final class OwnThread {
    private final String process;
    private final String reason;
    private final Optional<String> source;

    OwnThread(String process, String reason, Optional<String> source) {
        this.process = process;
        this.reason = reason;
        this.source = source;
    }

    /** Its name. */
    public String process() {
        return process;
    }

    /** What it does, as in {@code calls ThreadLocal.get}. The words are for people, and may change. */
    public String reason() {
        return reason;
    }

    /** The line at which it did so, as in {@code Main.java:12}, if there is one. */
    public Optional<String> source() {
        return source;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OwnThread that
                && process.equals(that.process)
                && reason.equals(that.reason)
                && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return Objects.hash(process, reason, source);
    }

    @Override
    public String toString() {
        return process + source.map(line -> " (" + line + ")").orElse("") + " " + reason;
    }
}
