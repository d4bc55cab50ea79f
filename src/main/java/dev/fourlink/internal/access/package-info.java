/** The one way for internal code to see inside a public class, without widening the API. */
@NullMarked
package dev.fourlink.internal.access;

import org.jspecify.annotations.NullMarked;
