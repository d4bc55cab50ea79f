/** Finds the processes that can never continue, and says why. */
@NullMarked
package dev.fourlink.internal.kernel.deadlock;

import org.jspecify.annotations.NullMarked;
