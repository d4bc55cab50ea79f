package dev.fourlink.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Noise;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameIT {
    private static final SharedKey KEY = SharedKey.of("sixteen letters or more");
    private static final Frame.Way WAY = new Frame.Way(new UUID(1, 2), new UUID(3, 4));
    private static final byte[] GREETING =
            new FrameCipher(KEY, WAY).seal("\000127.0.0.1:7414".getBytes(UTF_8)).encode();

    @Provide
    Arbitrary<byte[]> frames() {
        return Noise.around(Arbitraries.just(GREETING)).filter(bytes -> !Arrays.equals(bytes, GREETING));
    }

    @Provide
    Arbitrary<byte[]> contents() {
        return Noise.around(Arbitraries.just(new byte[] {0, 0, 0, 2, 7, 7, 0, 0, 0, 1, 7}));
    }

    private static HandshakeFilter.Verdict judge(HandshakeFilter filter, byte[] bytes) {
        return Frame.decode(bytes).map(filter::judge).orElse(new HandshakeFilter.Dropped(DropCounts.UNREADABLE));
    }

    @Property(seed = "52", tries = 1000)
    void anyOtherBytesThanWereSealedAreDroppedInBoundedMemory(@ForAll("frames") byte[] bytes) {
        assertThat(Noise.decoded(bytes, frame -> judge(new HandshakeFilter(KEY), frame)))
                .contains(new HandshakeFilter.Dropped(DropCounts.UNREADABLE));
    }

    @Property(seed = "52", tries = 1000)
    void aClaimedLengthTakesNoMemory(@ForAll("contents") byte[] bytes) {
        Optional<Integer> delivered = Noise.decoded(bytes, content -> {
            var all = new ByteArrayOutputStream();
            new MessageFramer().drain(ByteBuffer.wrap(content), all::writeBytes);
            return all.size();
        });
        assertThat(delivered.orElse(0)).isLessThanOrEqualTo(bytes.length);
    }

    @Property(seed = "52")
    void messagesComeWholeAndInOrderWhateverTheFrameSize(
            @ForAll @Size(max = 8) List<@IntRange(min = 1, max = 200) Integer> lengths,
            @ForAll @IntRange(min = 5, max = 99) int frameSize) {
        var random = new Random(frameSize);
        List<byte[]> sent = lengths.stream().map(byte[]::new).toList();
        var sender = new MessageFramer();
        sent.forEach(random::nextBytes);
        sent.forEach(sender::add);
        var receiver = new MessageFramer();
        var received = new ArrayList<byte[]>();
        while (sender.hasMore()) {
            ByteBuffer frame = ByteBuffer.allocate(frameSize);
            sender.fill(frame);
            receiver.drain(frame.flip(), received::add);
        }
        assertThat(received).containsExactlyElementsOf(sent);
    }

    @Test
    void aGreetingIsTakenOnceAndOnlyUnderItsKey() {
        var filter = new HandshakeFilter(KEY);
        assertThat(judge(filter, GREETING))
                .isEqualTo(new HandshakeFilter.Greeting(WAY.from(), Address.parse("127.0.0.1:7414")));
        assertThat(judge(filter, GREETING)).isEqualTo(new HandshakeFilter.Dropped(DropCounts.REPLAYED));
        assertThat(judge(new HandshakeFilter(SharedKey.of("sixteen other letters")), GREETING))
                .isEqualTo(new HandshakeFilter.Dropped(DropCounts.UNREADABLE));
    }

    @Test
    void aFrameIsDeliveredOnceAndToNoOtherRun(@TempDir Path folder) {
        var delivered = new ArrayList<byte[]>();
        var listener = new Link.Listener() {
            @Override
            public void received(Link link, byte[] message) {
                delivered.add(message);
            }

            @Override
            public void lost(Link link, String why) {
                throw new AssertionError(why);
            }
        };
        try (var endpoint =
                new Endpoint(Address.parse("127.0.0.1:1").withPort(0), KEY, folder.resolve("driver"), null)) {
            var link = new Link(endpoint, KEY, WAY.to(), WAY.from(), endpoint.address(), listener);
            Frame frame = new FrameCipher(KEY, WAY).seal(new byte[] {1, 0, 0, 0, 1, 42});
            assertThat(link.accept(frame)).isEqualTo(DropCounts.NONE);
            assertThat(link.accept(frame)).isEqualTo(DropCounts.REPLAYED);
            assertThat(judge(new HandshakeFilter(KEY), frame.encode()))
                    .isEqualTo(new HandshakeFilter.Dropped(DropCounts.REPLAYED));
            assertThat(delivered).containsExactly(new byte[] {42});
        }
    }
}
