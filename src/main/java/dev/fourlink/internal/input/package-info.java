/** Reading and writing users' files, with errors that name the place and the cause. */
@NullMarked
package dev.fourlink.internal.input;

import org.jspecify.annotations.NullMarked;
