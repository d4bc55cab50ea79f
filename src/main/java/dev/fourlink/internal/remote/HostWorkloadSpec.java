package dev.fourlink.internal.remote;

import java.util.List;
import java.util.Map;

/**
 * What hosts are to run. It holds no code.
 *
 * @param source a model file among the {@code files}, or the name of a class that each host must have
 * @param version of that class, for a host to compare with its own
 * @param arguments for a program
 * @param options for a model: its protocol, and the values that override its own
 * @param files the text of each file that was read in making it, by path
 * @param parallelism how many parts a model may have
 */
public record HostWorkloadSpec(
        Kind kind,
        String source,
        String version,
        List<String> arguments,
        Map<String, String> options,
        Map<String, String> files,
        int parallelism) {
    /** What the source is. */
    public enum Kind {
        MODEL_FILE,
        MODEL_CLASS,
        NETWORK_CLASS
    }
}
