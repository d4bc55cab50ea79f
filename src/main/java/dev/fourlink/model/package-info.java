/** What is simulated: nodes, jobs, distributions and the model file. It knows nothing of protocols. */
@NullMarked
package dev.fourlink.model;

import org.jspecify.annotations.NullMarked;
