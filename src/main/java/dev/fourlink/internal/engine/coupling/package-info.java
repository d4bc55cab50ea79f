/**
 * Nodes that read each other's state with no delay: how many jobs each holds, the limits on them, and the jobs that
 * those block.
 */
@NullMarked
package dev.fourlink.internal.engine.coupling;

import org.jspecify.annotations.NullMarked;
