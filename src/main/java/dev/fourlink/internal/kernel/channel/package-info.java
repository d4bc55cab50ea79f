/** The rendezvous, ALT and barriers. */
@NullMarked
package dev.fourlink.internal.kernel.channel;

import org.jspecify.annotations.NullMarked;
