/**
 * Rewrites a user's classes as they load, so that the kernel hears of their sleeps, clocks, threads and locks, and so
 * that they use our JCSP.
 */
@NullMarked
package dev.fourlink.internal.rewriting;

import org.jspecify.annotations.NullMarked;
