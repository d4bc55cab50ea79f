/** Records a run, and writes pages, traces and graphs. */
@NullMarked
package dev.fourlink.internal.report;

import org.jspecify.annotations.NullMarked;
