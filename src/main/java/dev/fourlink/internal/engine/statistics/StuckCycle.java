package dev.fourlink.internal.engine.statistics;

import java.util.List;

/** Nodes or groups that are full, each of which has blocked the one before it for ever since this time. */
public record StuckCycle(double time, List<String> names) {}
