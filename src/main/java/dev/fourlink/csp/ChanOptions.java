package dev.fourlink.csp;

import dev.fourlink.internal.input.Quantities;

/** What kind of channel to make. Immutable. */
public final class ChanOptions {
    private static final ChanOptions RENDEZVOUS = new ChanOptions(0);

    final int messageBytes;

    private ChanOptions(int messageBytes) {
        this.messageBytes = messageBytes;
    }

    /** One writer and one reader, and a write returns when its value has been read. */
    public static ChanOptions rendezvous() {
        return RENDEZVOUS;
    }

    /** On the virtual machine every message counts as this size, whatever its value. */
    public ChanOptions messageBytes(int bytes) {
        Quantities.positive("a message's size in bytes", bytes);
        return new ChanOptions(bytes);
    }
}
