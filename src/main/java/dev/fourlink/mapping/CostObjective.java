package dev.fourlink.mapping;

/**
 * What a cheap cost aims at. No one cost suits both a network that is bound by work and one that is bound by messages,
 * so the search tries several, and real runs judge between them.
 *
 * @param share the load that a processor may have; all beyond it counts in full
 * @param spreads whether an even load is sought below that too
 * @param messages how much a nanosecond of communication counts; less, the more goes on meanwhile
 * @param direct whether each channel needs a wire of its own, between neighbours
 */
record CostObjective(double share, boolean spreads, double messages, boolean direct) {
    CostObjective routed() {
        return new CostObjective(share, spreads, messages, false);
    }
}
