package dev.fourlink.internal.states;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One step of a real run.
 *
 * @param arities how many numbers each of its draws had to choose from
 * @param after the state that it led to, or null if the program ended
 * @param ran the processes that ran or began
 * @param touched the targets that those came to
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record Observation(
        Step step, List<Integer> arities, int @Nullable [] after, Set<Component> ran, Set<Target> touched) {}
