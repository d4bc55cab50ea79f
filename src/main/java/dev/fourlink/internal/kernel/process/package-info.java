/** A run and its processes: how they start, wait and end, and what they ask of a scheduler. */
@NullMarked
package dev.fourlink.internal.kernel.process;

import org.jspecify.annotations.NullMarked;
