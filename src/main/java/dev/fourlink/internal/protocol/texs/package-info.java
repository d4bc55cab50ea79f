/** Chandy and Misra's Time Exchange System, which only counts jobs. */
@NullMarked
package dev.fourlink.internal.protocol.texs;

import org.jspecify.annotations.NullMarked;
