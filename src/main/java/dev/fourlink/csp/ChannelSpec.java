package dev.fourlink.csp;

/** A channel in a description, whatever it carries. {@code index} is its place in the description. */
record ChannelSpec(Description description, int index, String name, ChanOptions options, boolean ints) {}
