/** Chandy and Misra's tandem, with Tay and Teo's ending. */
@NullMarked
package dev.fourlink.internal.protocol.tandem;

import org.jspecify.annotations.NullMarked;
