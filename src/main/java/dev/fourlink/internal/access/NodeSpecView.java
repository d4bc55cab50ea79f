package dev.fourlink.internal.access;

import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * What a run needs of a {@code NodeSpec}.
 *
 * @param factory makes its {@code Node} afresh
 * @param servers empty if the node itself is to say
 * @param denominator gives one that all the node's own times have in common: 1 if it has no times, and
 *     {@code TimeDenominators.NONE} if they have none
 */
public record NodeSpecView(Supplier<?> factory, OptionalInt servers, LongSupplier denominator) {}
