/** Reads the state of a network that stands still, from its processes' saved frames and all that they reach. */
@NullMarked
package dev.fourlink.internal.snapshot;

import org.jspecify.annotations.NullMarked;
