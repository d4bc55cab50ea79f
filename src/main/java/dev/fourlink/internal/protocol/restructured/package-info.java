/** Nevison's restructured network: transfers, and closed loops with guards. */
@NullMarked
package dev.fourlink.internal.protocol.restructured;

import org.jspecify.annotations.NullMarked;
