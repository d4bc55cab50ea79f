/** Works out from bytecode which of a program's values can matter to what it does next. */
@NullMarked
package dev.fourlink.internal.relevance;

import org.jspecify.annotations.NullMarked;
