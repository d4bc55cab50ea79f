/** The scheduler for a modelled grid of transputers: one process at a time, in order of virtual time. */
@NullMarked
package dev.fourlink.internal.virtual;

import org.jspecify.annotations.NullMarked;
