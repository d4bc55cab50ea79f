/** How a run ended, and what its processes were then waiting for, as plain values. */
@NullMarked
package dev.fourlink.internal.kernel.ending;

import org.jspecify.annotations.NullMarked;
