/** Runs a network under chosen schedules, and searches among them. */
@NullMarked
package dev.fourlink.internal.explore;

import org.jspecify.annotations.NullMarked;
