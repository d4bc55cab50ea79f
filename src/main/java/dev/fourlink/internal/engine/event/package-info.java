/** Events, their order, and the queues that keep them in it. */
@NullMarked
package dev.fourlink.internal.engine.event;

import org.jspecify.annotations.NullMarked;
