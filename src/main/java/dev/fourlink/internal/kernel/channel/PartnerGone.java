package dev.fourlink.internal.kernel.channel;

/**
 * Tells the code that made a {@linkplain PromptAlt prompt selection} that its partner gave up before the transfer.
 * Nothing has changed hands. It never reaches a user's code.
 */
public final class PartnerGone extends RuntimeException {
    private static final long serialVersionUID = 1;

    PartnerGone() {
        super(null, null, false, false);
    }
}
