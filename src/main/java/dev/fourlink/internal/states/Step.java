package dev.fourlink.internal.states;

import java.util.List;

/**
 * A move in a schedule.
 *
 * @param draws for each random draw in it that matters, the position of the number that is chosen
 */
public record Step(Move move, List<Integer> draws) {}
