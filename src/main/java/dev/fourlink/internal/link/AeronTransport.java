package dev.fourlink.internal.link;

import dev.fourlink.BadInputException;
import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.driver.media.SendChannelEndpoint;
import io.aeron.driver.media.UdpChannel;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.Consumer;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * Aeron's reliable UDP, and the only class that names it. The driver has no thread of its own: whoever calls
 * {@link #poll} runs it. One thread uses it.
 */
final class AeronTransport implements AutoCloseable {
    private static final int STREAM = 414;
    private static final int TERM_BYTES = 256 << 10;
    private static final int FRAMES_A_POLL = 64;

    /** Bounds what strangers can make the driver allocate. */
    private static final int MOST_SENDERS = 1024;

    /** The driver and its client share a thread, so neither needs to watch the other. */
    private static final Duration NEVER = Duration.ofDays(365);

    /**
     * Aeron forgets a sender that is silent for this long, and with it any frames on their way. A link always gives up
     * sooner.
     */
    private static final Duration FORGET_AFTER = Link.SILENCE.multipliedBy(2);

    private static final Duration LINGER = Duration.ofSeconds(1);
    // For a frame that is missing.
    private static final Duration ASK_AFTER = Duration.ofNanos(1000);
    private static final Duration ASK_AGAIN_AFTER = Duration.ofMillis(3);

    /** A way to one other endpoint. */
    static final class Sender implements AutoCloseable {
        private final ExclusivePublication publication;
        private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[0]);

        private Sender(ExclusivePublication publication) {
            this.publication = publication;
        }

        int mostBytes() {
            return publication.maxPayloadLength();
        }

        boolean isConnected() {
            return publication.isConnected();
        }

        /** Returns false if the frame must be offered again. */
        boolean offer(byte[] frame) {
            buffer.wrap(frame);
            return publication.offer(buffer) > 0;
        }

        @Override
        public void close() {
            publication.close();
        }
    }

    /**
     * Aeron's own sender connects its socket, and so hears answers only from the address that it sends to. But a host
     * that listens on 0.0.0.0 answers from whichever of its addresses its routes prefer: 127.0.0.1 for 127.0.1.1, say.
     */
    private static final class UnconnectedSender extends SendChannelEndpoint {
        private final InetSocketAddress destination;

        UnconnectedSender(UdpChannel channel, AtomicCounter status, MediaDriver.Context context) {
            super(channel, status, context);
            destination = channel.remoteData();
            connectAddress = null;
        }

        @Override
        public int send(ByteBuffer datagram) {
            return send(datagram, destination);
        }
    }

    private final MediaDriver driver;
    private final Aeron aeron;
    private final Subscription inlet;
    private final Address address;

    /** Every time-out of the driver, even those that cannot be set, goes by the clock. */
    AeronTransport(Address wanted, Path folder, PauseExcludingClock clock) {
        driver = MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(folder.toString())
                .dirDeleteOnStart(true)
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.INVOKER)
                .asyncTaskExecutorThreads(0)
                .nanoClock(clock::now)
                .imageLivenessTimeoutNs(FORGET_AFTER.toNanos())
                .publicationConnectionTimeoutNs(FORGET_AFTER.toNanos())
                .sendChannelEndpointSupplier(UnconnectedSender::new)
                .reResolutionCheckIntervalNs(0) // every address that it is given is numeric
                .termBufferSparseFile(true)
                .publicationTermBufferLength(TERM_BYTES)
                .streamSessionLimit(MOST_SENDERS)
                .clientLivenessTimeoutNs(NEVER.toNanos())
                .publicationUnblockTimeoutNs(2 * NEVER.toNanos())
                .publicationLingerTimeoutNs(LINGER.toNanos())
                .nakUnicastDelayNs(ASK_AFTER.toNanos())
                .nakUnicastRetryDelayRatio(ASK_AGAIN_AFTER.dividedBy(ASK_AFTER))
                .retransmitUnicastLingerNs(ASK_AGAIN_AFTER.dividedBy(2).toNanos())
                .errorHandler(_ -> {})); // what matters of a network error shows as a silent link
        aeron = Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(folder.toString())
                .useConductorAgentInvoker(true)
                .driverAgentInvoker(driver.sharedAgentInvoker())
                .clientLock(NoOpLock.INSTANCE)
                .awaitingIdleStrategy(YieldingIdleStrategy.INSTANCE)
                .driverTimeoutMs(NEVER.toMillis())
                .errorHandler(_ -> {}));
        try {
            inlet = aeron.addSubscription("aeron:udp?endpoint=" + wanted.numeric(), STREAM);
        } catch (RuntimeException e) {
            close();
            throw new BadInputException(
                    "cannot listen on " + wanted
                            + "; the port may be in use, or the address may not be this computer's",
                    e);
        }
        while (inlet.resolvedEndpoint() == null) {
            drive();
        }
        String bound = inlet.resolvedEndpoint();
        address = wanted.withPort(Integer.parseInt(bound.substring(bound.lastIndexOf(':') + 1)));
    }

    Address address() {
        return address;
    }

    /** From loopback it sends by loopback too, so that no socket is open to the network. */
    Sender open(Address to) {
        String by =
                !address.isLoopback() ? "" : address.ip().contains(":") ? "|interface=[::1]" : "|interface=127.0.0.1";
        return new Sender(aeron.addExclusivePublication("aeron:udp?endpoint=" + to.numeric() + by, STREAM));
    }

    /**
     * Sends what has been offered, and hands over what has come. The driver takes only a few datagrams a call, so the
     * caller must not rest while this returns true.
     */
    boolean poll(Consumer<byte[]> receiver) {
        boolean busy = drive();
        var frames = new ArrayList<byte[]>(0);
        inlet.poll(
                (buffer, offset, length, _) -> {
                    frames.add(new byte[length]);
                    buffer.getBytes(offset, frames.getLast());
                },
                FRAMES_A_POLL);
        frames.forEach(receiver); // outside Aeron's callback, which would swallow what they throw
        return busy || !frames.isEmpty();
    }

    @Override
    public void close() {
        aeron.close();
        driver.close();
    }

    private boolean drive() {
        return driver.sharedAgentInvoker().invoke()
                        + aeron.conductorAgentInvoker().invoke()
                > 0;
    }
}
