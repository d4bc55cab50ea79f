/** Weaves class files ahead of time: a user's, JCSP's and our own. */
@NullMarked
package dev.fourlink.internal.build;

import org.jspecify.annotations.NullMarked;
