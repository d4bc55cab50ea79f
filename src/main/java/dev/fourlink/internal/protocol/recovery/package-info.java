/** Kumar and Harous's deadlock detection and recovery, with a controller. */
@NullMarked
package dev.fourlink.internal.protocol.recovery;

import org.jspecify.annotations.NullMarked;
