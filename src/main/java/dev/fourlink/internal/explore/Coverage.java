package dev.fourlink.internal.explore;

import java.util.List;

/**
 * How far a search of states got.
 *
 * @param depth every schedule of up to this many steps was covered
 * @param complete whether it covered every state, with nothing in the way of a proof
 * @param obstacles why it could not, each as a clause
 * @param idle the processes that can wait for ever while others run on, without that being a fault
 */
public record Coverage(long states, int depth, boolean complete, List<String> obstacles, List<String> idle) {
    /** For a check that made no such search. */
    static final Coverage NONE = new Coverage(0, 0, false, List.of(), List.of());
}
