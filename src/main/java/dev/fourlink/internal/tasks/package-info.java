/** Reads task graphs from METIS, Scotch and DOT files, and makes networks of them. */
@NullMarked
package dev.fourlink.internal.tasks;

import org.jspecify.annotations.NullMarked;
