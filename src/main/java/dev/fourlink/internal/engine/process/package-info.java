/** The parts from which a protocol builds its processes. */
@NullMarked
package dev.fourlink.internal.engine.process;

import org.jspecify.annotations.NullMarked;
