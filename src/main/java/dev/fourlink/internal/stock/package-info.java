/** The agent, which puts unmodified JCSP programs on the kernel. */
@NullMarked
package dev.fourlink.internal.stock;

import org.jspecify.annotations.NullMarked;
