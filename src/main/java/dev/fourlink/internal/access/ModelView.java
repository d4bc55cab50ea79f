package dev.fourlink.internal.access;

import java.util.List;

/**
 * What a run needs of a {@code Model}.
 *
 * @param limits those of its nodes and its groups, in order of name
 */
public record ModelView(List<JobLimit> limits) {}
