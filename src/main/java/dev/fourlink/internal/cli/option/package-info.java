/** The options that commands share. */
@NullMarked
package dev.fourlink.internal.cli.option;

import org.jspecify.annotations.NullMarked;
