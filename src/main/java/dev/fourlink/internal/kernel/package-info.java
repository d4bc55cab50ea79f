/** Processes, the rendezvous, ALT and the wait-for graph, against a small scheduler interface. */
@NullMarked
package dev.fourlink.internal.kernel;

import org.jspecify.annotations.NullMarked;
