/** Writes results and errors as text, JSON and CSV. */
@NullMarked
package dev.fourlink.internal.output;

import org.jspecify.annotations.NullMarked;
