package dev.fourlink.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.codec.MalformedException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Messages both ways between two endpoints, in order, for one run. Any thread may send or close; all else belongs to
 * the endpoint's thread.
 *
 * <p>A caller that does not know the other's ticket sends a <em>greeting</em> to a random one. The answer comes from a
 * ticket that the other has just drawn, and all later frames are sealed under that. So a recorded run cannot be played
 * to either end again.
 */
public final class Link {
    /** Called on the endpoint's thread, so it must not block. */
    public interface Listener {
        /** The other end has been heard for the first time. */
        default void opened(Link link) {}

        void received(Link link, byte[] message);

        /** The last call. {@code why} continues a sentence that begins with the other end's name. */
        void lost(Link link, String why);
    }

    // The first byte under the seal.
    static final byte GREETING = 0;
    private static final byte DATA = 1;
    private static final byte FAREWELL = 2;

    /** A link is lost when this JVM has run for so long without hearing the other end. */
    static final Duration SILENCE = Duration.ofSeconds(5);

    private static final long HEARTBEAT = Duration.ofMillis(250).toNanos();

    /**
     * Aeron sees that a frame is lost only when a later one comes. So empty frames follow the last, ever further apart.
     */
    private static final long FIRST_NUDGE = Duration.ofMillis(2).toNanos();

    private static final int FRAMES_A_TURN = 32;

    private final Endpoint endpoint;
    private final SharedKey key;
    private final UUID mine;
    private final Address address;
    private final Listener listener;
    private final MessageFramer framer = new MessageFramer();
    private FrameCipher sending;
    private @Nullable FrameCipher receiving;
    private AeronTransport.@Nullable Sender sender;

    /** A frame that has been sealed, and that Aeron has not yet had room for. */
    private byte @Nullable [] unsent;

    private long received;

    /** Whether a frame that could not be opened has come since the last that could. */
    private boolean damaged;

    /** What the other end is to be told of why this end has closed. */
    private @Nullable String farewell;

    // These are by the endpoint's clock.
    private long heardAt;
    private long sentAt = -HEARTBEAT;
    private long pause = HEARTBEAT;

    private volatile boolean fading;
    private boolean quiet;
    private volatile boolean closed;

    /** With no ticket for the other end, it greets. */
    Link(Endpoint endpoint, SharedKey key, UUID mine, @Nullable UUID theirs, Address address, Listener listener) {
        this.endpoint = endpoint;
        this.key = key;
        this.mine = mine;
        this.address = address;
        this.listener = listener;
        sending = new FrameCipher(key, new Frame.Way(mine, Objects.requireNonNullElseGet(theirs, UUID::randomUUID)));
        if (theirs != null) {
            receiving = new FrameCipher(key, new Frame.Way(theirs, mine));
        } else {
            unsent = seal(GREETING, endpoint.address().numeric());
        }
    }

    /** Why a link is lost whose other end has sent this, in the form that a {@link Listener} is given. */
    public static String unreadable(MalformedException problem) {
        return "sent what cannot be read here: " + problem.getMessage();
    }

    public UUID ownTicket() {
        return mine;
    }

    /** Known once the link has opened. */
    public UUID theirTicket() {
        return sending.way().to();
    }

    public Address address() {
        return address;
    }

    /** For any thread: whether the other end has missed so many heartbeats that it is probably gone. */
    public boolean isFading() {
        return fading;
    }

    /** Never blocks. The message must not be empty. */
    public void send(byte[] message) {
        if (!closed) {
            framer.add(message);
            endpoint.wake();
        }
    }

    /**
     * Lets a link that was {@linkplain Endpoint#join joined} begin to send, and to expect an answer. Call it on the
     * endpoint's thread.
     */
    public void activate() {
        quiet = false;
        heardAt = endpoint.clock().now();
    }

    Link quietly() {
        quiet = true;
        return this;
    }

    /** What is still unsent is dropped. */
    public void close() {
        closed = true;
    }

    /** Tells the handshake filter what may still come for a link that has closed. */
    void handOver(HandshakeFilter filter) {
        if (receiving != null) {
            filter.noteClosed(receiving.way(), received - 1);
        }
    }

    /** Whether this link is the one to judge a frame on that way. */
    boolean takes(Frame.Way way) {
        return way.to().equals(mine) && (receiving == null || receiving.way().equals(way));
    }

    /** Takes a frame, and says what it dropped. */
    DropCounts accept(Frame frame) {
        FrameCipher frameCipher = receiving != null ? receiving : new FrameCipher(key, frame.way());
        byte[] plain = frameCipher.open(frame).orElse(null);
        if (plain == null) {
            damaged = true;
            return DropCounts.UNREADABLE;
        }
        if (frame.count() < received) {
            return DropCounts.REPLAYED;
        }
        if (frame.count() > received && !closed) {
            loseFrames(frame.count() - received);
        }
        damaged = false;
        if (closed) {
            received = frame.count() + 1;
        } else {
            deliver(frameCipher, plain);
        }
        return DropCounts.NONE;
    }

    /** Sends what it can. Returns false once the link has closed, and freed what it held. */
    boolean tend(AeronTransport transport, long now) {
        if (sender == null && !closed) {
            sender = transport.open(address);
            heardAt = now;
        }
        long silence = quiet ? 0 : now - heardAt;
        fading = silence > SILENCE.toNanos() / 2;
        if (!closed && silence > SILENCE.toNanos()) {
            lose(describeSilence());
        }
        if (closed || sender == null) {
            Optional.ofNullable(sender).ifPresent(this::part);
            return false;
        }
        if (!quiet) {
            flush(sender, now);
        }
        return true;
    }

    void lose(String why) {
        if (!closed) {
            closed = true;
            listener.lost(this, why);
        }
    }

    private String describeSilence() {
        if (received == 0) {
            return sender != null && sender.isConnected()
                    ? "is there but does not answer; its key, or its version of Fourlink, may differ"
                    : "does not answer; is 'fourlink host' running there"
                            + (address.isLoopback() ? "" : " with --bind 0.0.0.0") + ", and is UDP let through?";
        }
        String silent = "has not been heard for " + SILENCE.toSeconds() + " seconds";
        // After a pause, what was sent during it is heard first. So the pause ended a little before the silence began.
        Duration stopped = endpoint.clock().pauseWithin(SILENCE.multipliedBy(2));
        return stopped.isZero()
                ? silent
                : silent + "; it may have given up while this end was stopped for "
                        + stopped.plusMillis(500).toSeconds() + " seconds";
    }

    /** Aeron repeats what the network drops, so these frames will never come. */
    private void loseFrames(long missing) {
        String frames = damaged
                ? "a frame that was damaged on its way"
                : missing == 1 ? "a frame that was lost on its way" : missing + " frames that were lost on their way";
        farewell = "was sent " + frames;
        lose("sent " + frames);
    }

    /** A farewell is offered only once. If it does not arrive, the other end finds this one silent. */
    private void part(AeronTransport.Sender by) {
        try (by) {
            if (farewell != null && (unsent == null || by.offer(unsent))) {
                by.offer(seal(FAREWELL, farewell));
            }
        }
    }

    private byte[] seal(byte kind, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return sending.seal(ByteBuffer.allocate(1 + bytes.length)
                        .put(kind)
                        .put(bytes)
                        .array())
                .encode();
    }

    private void deliver(FrameCipher frameCipher, byte[] plain) {
        heardAt = endpoint.clock().now();
        if (receiving == null) {
            receiving = frameCipher;
            sending = new FrameCipher(key, new Frame.Way(mine, frameCipher.way().from()));
        }
        if (plain.length > 1) {
            endpoint.noteWork();
        }
        if (received++ == 0) {
            listener.opened(this);
        }
        if (plain.length > 0 && plain[0] == FAREWELL) {
            lose(new String(plain, 1, plain.length - 1, UTF_8));
            return;
        }
        try {
            framer.drain(
                    ByteBuffer.wrap(plain).position(Math.min(1, plain.length)),
                    message -> listener.received(this, message));
        } catch (MalformedException e) {
            lose(unreadable(e));
        }
    }

    private void flush(AeronTransport.Sender to, long now) {
        for (int frames = 0; frames < FRAMES_A_TURN; frames++) {
            if (unsent == null) {
                boolean data = framer.hasMore();
                if (receiving == null || (!data && now - sentAt < pause)) {
                    return;
                }
                ByteBuffer plain = ByteBuffer.allocate(
                                data ? to.mostBytes() - Frame.HEAD_BYTES - FrameCipher.TAG_BYTES : 1)
                        .put(DATA);
                framer.fill(plain);
                unsent = sending.seal(Arrays.copyOf(plain.array(), plain.position()))
                        .encode();
                pause = data ? FIRST_NUDGE : Math.min(2 * pause, HEARTBEAT);
                if (data) {
                    endpoint.noteWork();
                }
            }
            if (!to.offer(unsent)) {
                return;
            }
            unsent = null;
            sentAt = now;
        }
    }
}
