/**
 * Applies a placement to a network: the graph that a placement sees, the quick placer, and the check for direct links.
 */
@NullMarked
package dev.fourlink.internal.placing;

import org.jspecify.annotations.NullMarked;
