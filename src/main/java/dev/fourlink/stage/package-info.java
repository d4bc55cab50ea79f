/** Ready-made processes that compose into pipelines. */
@NullMarked
package dev.fourlink.stage;

import org.jspecify.annotations.NullMarked;
