/** A model as a graph of numbered nodes, with what is fixed before it runs. */
@NullMarked
package dev.fourlink.internal.engine.graph;

import org.jspecify.annotations.NullMarked;
