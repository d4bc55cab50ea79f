/** What is counted at each node, for all its jobs and for each class. */
@NullMarked
package dev.fourlink.internal.engine.statistics;

import org.jspecify.annotations.NullMarked;
