/** The agent, which puts unmodified JCSP programs on the kernel by giving JCSP's classes delegates. */
@NullMarked
package dev.fourlink.internal.jcsp;

import org.jspecify.annotations.NullMarked;
