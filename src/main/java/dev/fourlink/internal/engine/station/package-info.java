/** A node at work: its state, routing, statistics and event log. */
@NullMarked
package dev.fourlink.internal.engine.station;

import org.jspecify.annotations.NullMarked;
