/** Pages, traces and graphs of a run, from Java. */
@NullMarked
package dev.fourlink.report;

import org.jspecify.annotations.NullMarked;
