/** The ends of channels and barriers that cross between hosts. */
@NullMarked
package dev.fourlink.internal.kernel.remote;

import org.jspecify.annotations.NullMarked;
