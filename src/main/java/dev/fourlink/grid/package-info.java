/** Topologies, chips, routes and placements. Pure data. */
@NullMarked
package dev.fourlink.grid;

import org.jspecify.annotations.NullMarked;
