/** Nevison's restructured network: one transfer, and closed loops with count guards. */
@NullMarked
package dev.fourlink.internal.protocol.restructured;

import org.jspecify.annotations.NullMarked;
