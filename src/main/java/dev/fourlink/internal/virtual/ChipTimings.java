package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Cost;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.kernel.process.AltCost;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** A chip's figures, in nanoseconds. */
@SuppressWarnings("EnumOrdinal") // an index into this class's own array
final class ChipTimings {
    private static final int BYTES_A_WORD = 4;

    /** The costs that begin an operation, and so bear the allowance for its operands. */
    private static final Set<Cost> WITH_OPERANDS = EnumSet.of(
            Cost.COMPLETE, Cost.WORD_OUT, Cost.WAIT, Cost.START, Cost.END, Cost.ALT_BEGIN, Cost.SLEEP, Cost.SLEEP_PAST);

    final long cycle;
    final long period;
    final long latency;
    final int headerBytes;

    /** What a byte takes on a wire, alone and while the opposite wire is busy too. */
    final double byteAlone;

    final double byteBothWays;

    private final long[] costs;
    private final long[] altCosts;
    private final double perWord;
    private final long highTick;
    private final long lowTick;

    ChipTimings(Chip chip) {
        double nanosACycle = 1000 / chip.megahertz();
        cycle = Math.max(1, Math.round(nanosACycle));
        costs = Arrays.stream(Cost.values())
                .mapToLong(cost ->
                        (long) chip.cycles(cost) + (WITH_OPERANDS.contains(cost) ? chip.cycles(Cost.OPERANDS) : 0))
                .map(cycles -> Math.round((double) cycles * nanosACycle))
                .toArray();
        altCosts = Arrays.stream(AltCost.values())
                .mapToLong(cost -> (long) chip.cycles(Names.keyword(cost))
                        + (cost == AltCost.TIMER_ALT_BEGIN ? chip.cycles(Cost.OPERANDS) : 0))
                .map(cycles -> Math.round((double) cycles * nanosACycle))
                .toArray();
        perWord = chip.cycles(Cost.PER_WORD) * nanosACycle;
        period = chip.timeslicePeriod().toNanos();
        latency = chip.latency().toNanos();
        headerBytes = chip.headerBytes();
        byteAlone = 1e6 / chip.oneWayRate();
        byteBothWays = 2e6 / chip.bothWaysRate();
        highTick = chip.highTick().toNanos();
        lowTick = chip.lowTick().toNanos();
    }

    long of(Cost cost) {
        return costs[cost.ordinal()];
    }

    long of(AltCost cost) {
        return altCosts[cost.ordinal()];
    }

    /** An input or output that finds its partner waiting. */
    long copy(boolean input, long bytes) {
        return !input && bytes == BYTES_A_WORD
                ? of(Cost.WORD_OUT)
                : of(Cost.COMPLETE) + Math.round((double) Math.ceilDiv(bytes, BYTES_A_WORD) * perWord);
    }

    long tick(boolean high) {
        return high ? highTick : lowTick;
    }
}
