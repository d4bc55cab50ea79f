package dev.fourlink.internal.cli;

import dev.fourlink.internal.link.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** Stands in front of a host on loopback, and mistreats the datagrams that pass in either direction. */
final class Relay implements AutoCloseable {
    private static final int AERON_HEADER_BYTES = 32;
    private static final int AERON_TYPE_OFFSET = 6;
    private static final byte AERON_PADDING = 0;

    /** What is done to a datagram. */
    enum Harm {
        NONE,
        /** One in twenty is dropped, and one in twenty is held until after the next. */
        LOSS,
        /** A bit is flipped in the first frame of the first one that is large. */
        DAMAGE,
        /** That frame is marked as padding instead, so that Aeron neither delivers it nor asks for it again. */
        ERASURE
    }

    private final DatagramSocket front = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final SocketAddress host;
    private final Map<SocketAddress, DatagramSocket> backs = new ConcurrentHashMap<>();
    private final AtomicInteger harmed = new AtomicInteger();
    private volatile Harm harm = Harm.NONE;

    Relay(String hostAddress) throws IOException {
        host = new InetSocketAddress(
                InetAddress.getLoopbackAddress(), Address.parse(hostAddress).port());
        pump(front, (from, bytes) -> send(backs.computeIfAbsent(from, this::newBack), bytes, host));
    }

    String address() {
        return "127.0.0.1:" + front.getLocalPort();
    }

    void inflict(Harm next) {
        harm = next;
        harmed.set(0);
    }

    int harmed() {
        return harmed.get();
    }

    @Override
    public void close() {
        front.close();
        backs.values().forEach(DatagramSocket::close);
    }

    private DatagramSocket newBack(SocketAddress sender) {
        try {
            var back = new DatagramSocket(0, InetAddress.getLoopbackAddress());
            pump(back, (_, bytes) -> send(front, bytes, sender));
            return back;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void pump(DatagramSocket socket, BiConsumer<SocketAddress, byte[]> onward) {
        Thread.ofPlatform().daemon().start(() -> {
            var random = new Random(socket == front ? 1 : 2);
            var packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
            var held = new ArrayList<Runnable>();
            try {
                while (true) {
                    socket.receive(packet);
                    byte[] bytes = Arrays.copyOf(packet.getData(), packet.getLength());
                    SocketAddress from = packet.getSocketAddress();
                    int fate = harm == Harm.LOSS ? random.nextInt(20) : 2;
                    if (harm == Harm.DAMAGE && bytes.length > 1000 && harmed.getAndIncrement() == 0) {
                        bytes[AERON_HEADER_BYTES + 45] ^= 1;
                    }
                    if (harm == Harm.ERASURE && bytes.length > 1000 && harmed.getAndIncrement() == 0) {
                        bytes[AERON_TYPE_OFFSET] = AERON_PADDING;
                    }
                    harmed.addAndGet(fate < 2 ? 1 : 0);
                    if (fate == 1) {
                        held.add(() -> onward.accept(from, bytes));
                    } else if (fate > 1) {
                        onward.accept(from, bytes);
                        held.forEach(Runnable::run);
                        held.clear();
                    }
                }
            } catch (IOException | UncheckedIOException e) {
                socket.close();
            }
        });
    }

    private static void send(DatagramSocket socket, byte[] bytes, SocketAddress to) {
        try {
            socket.send(new DatagramPacket(bytes, bytes.length, to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
