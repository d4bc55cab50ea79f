/** Searches for the placement, and the wiring, on which a network runs fastest. */
@NullMarked
package dev.fourlink.mapping;

import org.jspecify.annotations.NullMarked;
