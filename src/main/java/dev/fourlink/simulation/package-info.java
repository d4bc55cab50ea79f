/** Running a model under a protocol on a machine, and the results. */
@NullMarked
package dev.fourlink.simulation;

import org.jspecify.annotations.NullMarked;
