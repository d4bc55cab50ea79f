package dev.fourlink.internal.relevance;

/**
 * Why a value matters.
 *
 * @param what as in {@code decides a branch}
 * @param place as in {@code Consumer.java:14}, or empty
 */
public record Use(String what, String place) {}
