/** The Java agent. */
@NullMarked
package dev.fourlink.internal.stock;

import org.jspecify.annotations.NullMarked;
