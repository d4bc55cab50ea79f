/** A network's states as vectors of small numbers, the steps that have been learnt, and the searches over them. */
@NullMarked
package dev.fourlink.internal.states;

import org.jspecify.annotations.NullMarked;
