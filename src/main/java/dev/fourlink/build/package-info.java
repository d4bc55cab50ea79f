/** Weaving as a step of your build. */
@NullMarked
package dev.fourlink.build;

import org.jspecify.annotations.NullMarked;
