/** One network over several JVMs, and the checkpoints that let a model outlive one of them. */
@NullMarked
package dev.fourlink.internal.remote;

import org.jspecify.annotations.NullMarked;
