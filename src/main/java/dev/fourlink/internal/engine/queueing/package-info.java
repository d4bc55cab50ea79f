/**
 * The built-in nodes that need more of the engine than a user's node is given: servers that keep a queue, and the match
 * of the first copies.
 */
@NullMarked
package dev.fourlink.internal.engine.queueing;

import org.jspecify.annotations.NullMarked;
