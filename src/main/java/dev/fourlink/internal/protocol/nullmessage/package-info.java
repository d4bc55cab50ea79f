/** Chandy and Misra's null messages, in the general form that carries jobs. */
@NullMarked
package dev.fourlink.internal.protocol.nullmessage;

import org.jspecify.annotations.NullMarked;
