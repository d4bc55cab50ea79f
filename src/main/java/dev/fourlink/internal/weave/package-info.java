/** Gives each method that may wait a twin that can save its frame, return, and go on later. */
@NullMarked
package dev.fourlink.internal.weave;

import org.jspecify.annotations.NullMarked;
