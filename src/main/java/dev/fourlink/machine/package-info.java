/** Running a network, live or in virtual time, and what came of it. */
@NullMarked
package dev.fourlink.machine;

import org.jspecify.annotations.NullMarked;
