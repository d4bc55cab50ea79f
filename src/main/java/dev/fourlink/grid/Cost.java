package dev.fourlink.grid;

/** What a processor spends cycles on. {@link Chip#cycles} gives the price of each. */
public enum Cost {
    /** An input or output that finds its partner waiting, plus {@link #PER_WORD}. */
    COMPLETE(19),
    /** Each 32-bit word copied by the side that completes a rendezvous. */
    PER_WORD(2),
    /** An output of one word that finds its partner waiting, in place of the two above. */
    WORD_OUT(23),
    /** An input or output that has to wait, as an output to a link always does. */
    WAIT(20),
    /** Starting a process. */
    START(12),
    /** Ending a process. */
    END(13),
    /** Beginning an ALT. */
    ALT_BEGIN(2),
    /** An ALT that has a ready guard. */
    ALT_READY(5),
    /** An ALT that waits. */
    ALT_WAIT(17),
    /** Ending an ALT. */
    ALT_END(4),
    /** Enabling a guard that is ready. */
    ENABLE_READY(7),
    /** Enabling a guard that is not ready. */
    ENABLE(5),
    /** Disabling a guard. */
    DISABLE(8),
    /** Enabling a timer guard. */
    TIMER_ENABLE(8),
    /** Disabling a timer guard. */
    TIMER_DISABLE(23),
    /** In place of {@link #ALT_READY}, when the ALT has a timer guard. */
    TIMER_ALT_READY(15),
    /** In place of {@link #ALT_WAIT}, when the ALT has a timer guard. */
    TIMER_ALT_WAIT(48),
    /** Waiting for a time that has passed. */
    SLEEP_PAST(4),
    /** Waiting for a time to come. */
    SLEEP(30),
    /** High priority pre-empting low. */
    PREEMPT(19),
    /** The allowance for loading operands, added to each input, output, ALT, sleep, start and end. */
    OPERANDS(6),
    /** Passing a message on to the next processor of its route. */
    FORWARD(60);

    private final int onTransputer;

    Cost(int onTransputer) {
        this.onTransputer = onTransputer;
    }

    int onTransputer() {
        return onTransputer;
    }
}
