package dev.fourlink.internal.protocol.dmp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Noise;
import dev.fourlink.internal.codec.ByteString;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class MessageCodecTest {
    private static final MessageCodec DATAGRAMS = new MessageCodec(MessageCodecTest.class.getClassLoader());

    @Provide
    Arbitrary<Message> messages() {
        return Combinators.combine(Arbitraries.integers(), Arbitraries.integers(), Arbitraries.longs())
                .flatAs((from, other, number) -> Arbitraries.of(
                        new Message.Start(),
                        new Message.Window(from, other),
                        new Message.Probe(from, other, number, ~number),
                        new Message.Poll(from, other, number),
                        new Message.Termination()));
    }

    @Provide
    Arbitrary<byte[]> noise() {
        return Noise.around(messages().map(DATAGRAMS::encode));
    }

    /** Under a sum that is right, so that they get past it. */
    @Provide
    Arbitrary<byte[]> noisyData() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 9),
                        Noise.around(messages()
                                .map(message -> Header.decode(DATAGRAMS.encode(message))
                                        .data()
                                        .array())))
                .as((type, data) -> new Header(type, type, 0, 0, 0, 0, 0, 0, 0, 0, new ByteString(data)).encode());
    }

    @Property(seed = "52")
    void aMessageComesBackAsItWent(@ForAll("messages") Message message) {
        assertThat(DATAGRAMS.decode(DATAGRAMS.encode(message))).isEqualTo(message);
    }

    @Property(seed = "52", tries = 1000)
    void aHeaderIsAcceptedOnlyAsItWasWritten(@ForAll("noise") byte[] bytes) {
        assertThat(Noise.decoded(bytes, Header::decode).map(Header::encode).orElse(bytes))
                .isEqualTo(bytes);
    }

    @Property(seed = "52", tries = 1000)
    void anyDataIsAMessageOrIsRejectedInBoundedMemory(@ForAll("noisyData") byte[] bytes) {
        Statistics.label("outcome")
                .collect(Noise.decoded(bytes, DATAGRAMS::decode).isPresent())
                .coverage(checker -> List.of(true, false)
                        .forEach(outcome -> checker.check(outcome).count(count -> count > 5)));
    }

    @Test
    void theFieldsLieAsInTable1() {
        byte[] bytes = new Header(Header.ACK, 1, 2, 3, 4, 5, 6, 7.0, 8.0, 9, new ByteString(new byte[0])).encode();
        assertThat(bytes).hasSize(52);
        assertThat(HexFormat.of().formatHex(bytes, 6, 52))
                .isEqualTo("04" + "01" + "00000000" + "00000002" + "00000003" + "00000004" + "00000005" + "00000006"
                        + "401c000000000000" + "4020000000000000" + "00000009");
    }
}
