/**
 * Rewrites a user's classes as they load, so that the kernel hears of their sleeps, clocks, threads and locks, and so
 * that they use the one JCSP that is on the kernel.
 */
@NullMarked
package dev.fourlink.internal.program;

import org.jspecify.annotations.NullMarked;
