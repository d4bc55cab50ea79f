/** What the protocols share: stations, the order of events, routing and statistics. */
@NullMarked
package dev.fourlink.internal.protocol;

import org.jspecify.annotations.NullMarked;
