/** What one run of a model shares among a protocol's processes. */
@NullMarked
package dev.fourlink.internal.engine.run;

import org.jspecify.annotations.NullMarked;
