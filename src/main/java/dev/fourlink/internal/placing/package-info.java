/** The side of {@code grid} that users do not see: a network as a placement sees it, and the way to apply one. */
@NullMarked
package dev.fourlink.internal.placing;

import org.jspecify.annotations.NullMarked;
