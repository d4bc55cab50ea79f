package dev.fourlink.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.wire.MalformedException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Messages both ways between two endpoints, in order, for one run. Any thread may send or close; all else belongs to the endpoint's thread.
 *
 * <p>A caller that does not know the other's ticket sends a <em>greeting</em> to a random one. The answer comes from a ticket that the other has just drawn, and
 * all later frames are sealed under that. So a recorded run cannot be played to either end again.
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

    private static final long SILENCE = Duration.ofSeconds(5).toNanos();
    private static final long HEARTBEAT = Duration.ofMillis(250).toNanos();

    /** Aeron sees that a frame is lost only when a later one comes. So empty frames follow the last, ever further apart. */
    private static final long FIRST_NUDGE = Duration.ofMillis(2).toNanos();

    private static final int FRAMES_A_TURN = 32;

    private final Endpoint endpoint;
    private final SharedKey key;
    private final UUID mine;
    private final Address address;
    private final Listener listener;
    private final Packer packer = new Packer();
    private Seal sending;
    private @Nullable Seal receiving;
    private Transport.@Nullable Outlet outlet;

    /** A frame that has been sealed, and that Aeron has not yet had room for. */
    private byte @Nullable [] unsent;

    private long received;
    private volatile long heardAt = System.nanoTime();
    private long sentAt = heardAt - HEARTBEAT;
    private long pause = HEARTBEAT;
    private boolean quiet;
    private volatile boolean closed;

    /** With no ticket for the other end, it greets. */
    Link(Endpoint endpoint, SharedKey key, UUID mine, @Nullable UUID theirs, Address address, Listener listener) {
        this.endpoint = endpoint;
        this.key = key;
        this.mine = mine;
        this.address = address;
        this.listener = listener;
        sending = new Seal(key, new Frame.Way(mine, Objects.requireNonNullElseGet(theirs, UUID::randomUUID)));
        if (theirs != null) {
            receiving = new Seal(key, new Frame.Way(theirs, mine));
        } else {
            byte[] back = endpoint.address().numeric().getBytes(UTF_8);
            unsent = sending.seal(ByteBuffer.allocate(1 + back.length)
                            .put(GREETING)
                            .put(back)
                            .array())
                    .encode();
        }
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
        return System.nanoTime() - heardAt > SILENCE / 2;
    }

    /** Never blocks. The message must not be empty. */
    public void send(byte[] message) {
        if (!closed) {
            packer.add(message);
            endpoint.wake();
        }
    }

    /** Lets a link that was {@linkplain Endpoint#join joined} begin to send, and to expect an answer. Call it on the endpoint's thread. */
    public void activate() {
        quiet = false;
        heardAt = System.nanoTime();
    }

    Link quietly() {
        quiet = true;
        return this;
    }

    /** What is still unsent is dropped. */
    public void close() {
        closed = true;
    }

    /** Tells the doorman what may still come for a link that has closed. */
    void handOver(Doorman doorman) {
        if (receiving != null) {
            doorman.noteClosed(receiving.way(), received - 1);
        }
    }

    /** Whether this link is the one to judge a frame on that way. */
    boolean takes(Frame.Way way) {
        return way.to().equals(mine) && (receiving == null || receiving.way().equals(way));
    }

    /** Takes a frame, and says what it dropped. */
    Drops accept(Frame frame) {
        Seal seal = receiving != null ? receiving : new Seal(key, frame.way());
        byte[] plain = seal.open(frame).orElse(null);
        if (plain == null) {
            return Drops.UNREADABLE;
        }
        if (frame.count() < received) {
            return Drops.REPLAYED;
        }
        if (frame.count() > received) {
            lose("sent a frame that was damaged on its way");
        }
        if (closed) {
            received = frame.count() + 1;
        } else {
            deliver(seal, plain);
        }
        return Drops.NONE;
    }

    /** Sends what it can. Returns false once the link has closed, and freed what it held. */
    boolean tend(Transport transport, long now) {
        if (!closed && !quiet && now - heardAt > SILENCE) {
            lose(
                    received > 0
                            ? "has not been heard for "
                                    + Duration.ofNanos(SILENCE).toSeconds() + " seconds"
                            : outlet != null && outlet.isConnected()
                                    ? "is there but does not answer; its key, or its version of Fourlink, may differ"
                                    : "does not answer; is 'fourlink host' running there, and is UDP let through?");
        }
        if (closed) {
            Optional.ofNullable(outlet).ifPresent(Transport.Outlet::close);
            return false;
        }
        if (outlet == null) {
            outlet = transport.open(address);
        }
        if (!quiet) {
            flush(outlet, now);
        }
        return true;
    }

    /** This end was stopped for so long, and could have heard nothing. */
    void excuse(long nanos) {
        long before = heardAt; // only this thread writes it
        heardAt = before + nanos;
    }

    void lose(String why) {
        if (!closed) {
            closed = true;
            listener.lost(this, why);
        }
    }

    private void deliver(Seal seal, byte[] plain) {
        heardAt = System.nanoTime();
        if (receiving == null) {
            receiving = seal;
            sending = new Seal(key, new Frame.Way(mine, seal.way().from()));
        }
        if (plain.length > 1) {
            endpoint.noteWork();
        }
        if (received++ == 0) {
            listener.opened(this);
        }
        try {
            packer.drain(
                    ByteBuffer.wrap(plain).position(Math.min(1, plain.length)),
                    message -> listener.received(this, message));
        } catch (MalformedException e) {
            lose("sent what cannot be read here: " + e.getMessage());
        }
    }

    private void flush(Transport.Outlet to, long now) {
        for (int frames = 0; frames < FRAMES_A_TURN; frames++) {
            if (unsent == null) {
                boolean data = packer.hasMore();
                if (receiving == null || (!data && now - sentAt < pause)) {
                    return;
                }
                ByteBuffer plain = ByteBuffer.allocate(data ? to.mostBytes() - Frame.HEAD_BYTES - Seal.TAG_BYTES : 1)
                        .put(DATA);
                packer.fill(plain);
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
