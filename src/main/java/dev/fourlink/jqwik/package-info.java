/** Arbitraries for property tests of networks. They need jqwik, which Fourlink does not bring. */
@NullMarked
package dev.fourlink.jqwik;

import org.jspecify.annotations.NullMarked;
