/** The services through which jqwik finds our arbitraries, and prints what they give. */
@NullMarked
package dev.fourlink.internal.jqwik;

import org.jspecify.annotations.NullMarked;
