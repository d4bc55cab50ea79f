/** The side of {@code grid} that users do not see: a network as a placement sees it, the way to apply one, and the built-in names. */
@NullMarked
package dev.fourlink.internal.placing;

import org.jspecify.annotations.NullMarked;
