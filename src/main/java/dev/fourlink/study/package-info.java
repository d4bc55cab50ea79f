/** Experiments of many runs: sweeps, and the five papers' own. */
@NullMarked
package dev.fourlink.study;

import org.jspecify.annotations.NullMarked;
