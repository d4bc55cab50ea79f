package dev.fourlink.internal.kernel.process;

/**
 * Why a read or a write did not happen, if it was not for poison. Each is negative, and goes wherever a strength of
 * poison does: in a channel, in a waiting process, and in an answer from another host.
 */
public final class Refusal {
    /** Every holder of the other end has closed it. */
    public static final int CLOSED = -1;

    /** The sender or receiver that was used has itself been closed. */
    public static final int OWN_END_CLOSED = -2;

    /** The partner that a prompt selection had reserved has given up, so the selection is to be made again. */
    public static final int PARTNER_GONE = -3;

    private Refusal() {}
}
