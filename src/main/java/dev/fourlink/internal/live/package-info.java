/** The scheduler for real cores, and the run queues that both schedulers put their threads on. */
@NullMarked
package dev.fourlink.internal.live;

import org.jspecify.annotations.NullMarked;
