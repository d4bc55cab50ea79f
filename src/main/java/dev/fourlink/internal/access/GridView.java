package dev.fourlink.internal.access;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a search needs to know of a {@code Grid}, without listing all its links.
 *
 * @param crossbar whether every two processors are joined
 * @param neighbours a processor's, once for each link, in the order that routes prefer them
 * @param isQuickToMeasure whether its diameter and mean distance can be had at once
 */
public record GridView(boolean crossbar, IntFunction<IntStream> neighbours, boolean isQuickToMeasure) {
    /** The most links that a processor of any other grid has. */
    public static final int LINKS_A_CHIP = 4;
}
