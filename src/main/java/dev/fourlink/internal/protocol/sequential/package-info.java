/** The event list: the result that every other protocol must equal. */
@NullMarked
package dev.fourlink.internal.protocol.sequential;

import org.jspecify.annotations.NullMarked;
