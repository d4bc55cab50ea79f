/** One class for each command, and what only commands need. */
@NullMarked
package dev.fourlink.internal.cli.command;

import org.jspecify.annotations.NullMarked;
