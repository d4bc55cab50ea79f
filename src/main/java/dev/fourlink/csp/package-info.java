/** Describing a network, and what a process may do in one. */
@NullMarked
package dev.fourlink.csp;

import org.jspecify.annotations.NullMarked;
