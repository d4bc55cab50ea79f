/** What every part of Fourlink shares: the exception for bad input. */
@NullMarked
package dev.fourlink;

import org.jspecify.annotations.NullMarked;
