package dev.fourlink.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
    private static final ValueCodec VALUES =
            new ValueCodec(ValueCodecTest.class.getClassLoader(), ValueCodec.MOST_MESSAGE_BYTES, List.of());

    private record Parcel(int weight, Object content) {}

    @Provide
    Arbitrary<Object> values() {
        Arbitrary<Object> leaves = Arbitraries.oneOf(
                Arbitraries.integers(),
                Arbitraries.longs(),
                Arbitraries.doubles(),
                Arbitraries.chars(),
                Arbitraries.strings().ofMaxLength(8),
                Arbitraries.of(true, Double.NaN, -0.0, 1.5f, (short) 3, (byte) 4, "\ud800", Thread.State.NEW));
        return Arbitraries.recursive(
                () -> leaves,
                inner -> Arbitraries.oneOf(
                        inner.list().ofMaxSize(3),
                        inner.set().ofMaxSize(2),
                        inner.map(Optional::of),
                        inner.map(value -> Map.of("key", value)),
                        inner.map(value -> new Parcel(7, value))),
                0,
                3);
    }

    @Provide
    Arbitrary<byte[]> noise() {
        return Noise.around(
                values().map(value -> VALUES.encode(List.of(new long[3], new String[] {"a"}, new byte[2], value))));
    }

    @Property(seed = "52")
    void aValueComesBackAsItWent(@ForAll("values") Object value) {
        assertThat(VALUES.decode(VALUES.encode(value))).isEqualTo(value);
    }

    @Property(seed = "52", tries = 2000)
    void anyBytesAreAValueOrAreRejectedInBoundedMemory(@ForAll("noise") byte[] bytes) {
        boolean accepted = Noise.decoded(bytes, VALUES::decode).isPresent();
        Statistics.label("outcome")
                .collect(accepted)
                .coverage(checker -> List.of(true, false)
                        .forEach(outcome -> checker.check(outcome).count(count -> count > 20)));
    }

    @Test
    void nestingWithoutEndIsRejectedBothWays() {
        var bytes = new byte[100_000];
        Arrays.fill(bytes, TypeTag.OPTIONAL.code());
        assertThatThrownBy(() -> VALUES.decode(bytes))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining("too deeply");
        var loop = new Object[1];
        loop[0] = loop;
        assertThatThrownBy(() -> VALUES.encode(loop)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void beingSerializableIsNoCodec() {
        assertThatThrownBy(() -> VALUES.encode(new Random(1))).hasMessageContaining("no codec for java.util.Random");
    }
}
