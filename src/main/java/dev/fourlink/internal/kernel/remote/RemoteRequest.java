package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.process.Proc;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a process asks of a channel or a barrier whose {@link ChannelServer} is on another host.
 *
 * @param number the strength of poison; the position of a barrier's member, or of a lease; or 1 if the item is an
 *     unboxed int, or the ALT is prompt
 * @param item what is written
 */
public record RemoteRequest(Kind kind, int number, @Nullable Object item) {
    /** The operation. */
    public enum Kind {
        WRITE,
        /** A write to an endless buffer, for which nobody waits. */
        POST,
        READ,
        START_READ,
        END_READ,
        POLL_INPUT,
        POLL_OUTPUT,
        /** Asks for a writer that is committed to the next read, on behalf of an ALT. */
        OFFER_INPUT,
        /** Asks for a reader that is committed to the next write, on behalf of an ALT. */
        OFFER_OUTPUT,
        /** Gives up the partner that an offer has reserved. */
        UNRESERVE_INPUT,
        UNRESERVE_OUTPUT,
        CLOSE,
        POISON_INPUT,
        POISON_OUTPUT,
        SYNC,
        ENROL,
        RESIGN;

        /** Whether the answer depends on another process. */
        boolean waitsForPartner() {
            return this == WRITE || this == READ || this == START_READ || this == SYNC;
        }

        public boolean isOffer() {
            return this == OFFER_INPUT || this == OFFER_OUTPUT;
        }

        public boolean isForBarrier() {
            return this == SYNC || this == ENROL || this == RESIGN;
        }
    }

    /**
     * What came of a request.
     *
     * @param number the strength of poison, or a {@code Refusal}; or 1 if the item is an unboxed int, or an offer has
     *     reserved a partner
     * @param item what was read
     */
    public record Answer(
            Verdict verdict, int number, @Nullable Object item) {
        public static Answer of(boolean done) {
            return new Answer(done ? Verdict.DONE : Verdict.NOT_DONE, 0, null);
        }
    }

    /** Whether a request was done. One that was withdrawn was not. */
    public enum Verdict {
        DONE,
        NOT_DONE,
        POISONED
    }

    /** Takes requests to one channel or barrier. Those from one host arrive in order. */
    public interface Sender {
        /**
         * Sends the request, or throws if its item cannot travel. Any but a post is answered once, on another thread.
         *
         * @return a way to ask that it be withdrawn
         */
        Runnable send(Proc caller, RemoteRequest request, Consumer<Answer> answered);
    }

    static RemoteRequest of(Kind kind, int number) {
        return new RemoteRequest(kind, number, null);
    }
}
