/** Graph searches and arithmetic that both a model and its protocols need. */
@NullMarked
package dev.fourlink.internal.algorithms;

import org.jspecify.annotations.NullMarked;
