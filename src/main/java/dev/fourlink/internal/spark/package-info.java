/**
 * Independent runs on Apache Spark. It is the only package that names Spark, which is there only if the user has put it
 * on the class path.
 */
@NullMarked
package dev.fourlink.internal.spark;

import org.jspecify.annotations.NullMarked;
