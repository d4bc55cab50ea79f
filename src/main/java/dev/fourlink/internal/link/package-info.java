/** Sealed, ordered links between JVMs, over Aeron. It knows nothing of what they carry. */
@NullMarked
package dev.fourlink.internal.link;

import org.jspecify.annotations.NullMarked;
