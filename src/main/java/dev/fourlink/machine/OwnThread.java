package dev.fourlink.machine;

import java.util.Optional;

/**
 * A process that needed a thread of its own, and so ran more slowly than a woven one does.
 *
 * @param process its name
 * @param reason what it does, as in {@code calls ThreadLocal.get}
 * @param source the line at which it did so, as in {@code Main.java:12}, if there is one
 */
public record OwnThread(String process, String reason, Optional<String> source) {
    @Override
    public String toString() {
        return process + source.map(line -> " (" + line + ")").orElse("") + " " + reason;
    }
}
