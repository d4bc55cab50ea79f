/** Makes a described network into a run, and supervises that run to its end. */
@NullMarked
package dev.fourlink.internal.kernel.launch;

import org.jspecify.annotations.NullMarked;
