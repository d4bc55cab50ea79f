/** Runs independent tasks side by side. */
@NullMarked
package dev.fourlink.internal.batch;

import org.jspecify.annotations.NullMarked;
