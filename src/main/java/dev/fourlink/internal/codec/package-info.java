/** Values as bytes, for links between hosts and for snapshots. It never uses Java serialization. */
@NullMarked
package dev.fourlink.internal.codec;

import org.jspecify.annotations.NullMarked;
