/** Exploring a network's schedules for a deadlock or a failure. */
@NullMarked
package dev.fourlink.check;

import org.jspecify.annotations.NullMarked;
