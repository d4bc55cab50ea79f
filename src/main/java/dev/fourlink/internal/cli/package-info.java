/** The command line: arguments in, text out. */
@NullMarked
package dev.fourlink.internal.cli;

import org.jspecify.annotations.NullMarked;
