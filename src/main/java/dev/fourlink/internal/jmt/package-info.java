/**
 * Reads the models of Java Modelling Tools (JMT), and writes them as our model files. The meanings here were taken from
 * the classes of JMT's engine, {@code jmt.engine}, which a comment names wherever a name alone would mislead.
 */
@NullMarked
package dev.fourlink.internal.jmt;

import org.jspecify.annotations.NullMarked;
