/**
 * What woven code calls as it runs. Classes that a build step wove keep calling the public methods here, so those stay
 * as they are.
 */
@NullMarked
package dev.fourlink.internal.resume;

import org.jspecify.annotations.NullMarked;
