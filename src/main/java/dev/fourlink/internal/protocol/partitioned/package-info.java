/** One process for each core or processor, with an event list for many nodes. */
@NullMarked
package dev.fourlink.internal.protocol.partitioned;

import org.jspecify.annotations.NullMarked;
