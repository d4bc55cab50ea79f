/** Joins channels to {@link java.util.concurrent.Flow}, in both directions. */
@NullMarked
package dev.fourlink.flow;

import org.jspecify.annotations.NullMarked;
