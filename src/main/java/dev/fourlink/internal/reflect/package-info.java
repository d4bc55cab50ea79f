/** Looks into users' stacks and objects. */
@NullMarked
package dev.fourlink.internal.reflect;

import org.jspecify.annotations.NullMarked;
