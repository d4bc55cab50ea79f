/** The entry points of the command line. */
@NullMarked
package dev.fourlink.internal.cli;

import org.jspecify.annotations.NullMarked;
