/** Compiles, loads and runs a user's program. */
@NullMarked
package dev.fourlink.internal.loading;

import org.jspecify.annotations.NullMarked;
