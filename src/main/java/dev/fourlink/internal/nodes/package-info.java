/** The side of {@code model} that only protocols see. */
@NullMarked
package dev.fourlink.internal.nodes;

import org.jspecify.annotations.NullMarked;
