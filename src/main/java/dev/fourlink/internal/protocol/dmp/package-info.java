/** Jovanovich's Deadlock Management Protocol: a manager beside each node, and no controller. */
@NullMarked
package dev.fourlink.internal.protocol.dmp;

import org.jspecify.annotations.NullMarked;
