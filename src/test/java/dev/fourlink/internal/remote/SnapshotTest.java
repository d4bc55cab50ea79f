package dev.fourlink.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.Noise;
import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.engine.run.Checkpoints;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static final Snapshot SOUND =
            new Snapshot("model", 7, List.of(new ByteString(new byte[] {1, 2, 3}), new ByteString(new byte[40])));
    private static final int HEAD_BYTES = 22;

    @Provide
    Arbitrary<byte[]> files() {
        return Noise.around(Arbitraries.just(SOUND.encode()));
    }

    @Provide
    Arbitrary<byte[]> bodies() {
        byte[] file = SOUND.encode();
        return Noise.around(Arbitraries.just(Arrays.copyOfRange(file, HEAD_BYTES, file.length - Integer.BYTES)));
    }

    private static byte[] summed(byte[] head, byte[] body) {
        ByteBuffer file = ByteBuffer.allocate(HEAD_BYTES + body.length + Integer.BYTES)
                .put(head, 0, HEAD_BYTES)
                .put(body);
        var sum = new java.util.zip.CRC32C();
        sum.update(file.array(), 0, file.position());
        return file.putInt((int) sum.getValue()).array();
    }

    @Property(seed = "52", tries = 1000)
    void onlyTheFileThatWasWrittenIsAccepted(@ForAll("files") byte[] bytes) {
        assertThat(Noise.decoded(bytes, Snapshot::decode))
                .isEqualTo(Optional.of(SOUND).filter(_ -> Arrays.equals(bytes, SOUND.encode())));
    }

    @Property(seed = "52", tries = 1000)
    void anyBodyUnderARightSumIsReadOrRejectedInBoundedMemory(@ForAll("bodies") byte[] body) {
        Statistics.label("outcome")
                .collect(Noise.decoded(summed(SOUND.encode(), body), Snapshot::decode)
                        .isPresent())
                .coverage(checker -> List.of(true, false)
                        .forEach(outcome -> checker.check(outcome).count(count -> count > 20)));
    }

    @Property(seed = "52", tries = 1000)
    void aPieceOfNoiseIsRejectedInBoundedMemory(@ForAll("bodies") byte[] bytes) {
        assertThat(Noise.decoded(
                        bytes,
                        piece -> new Checkpoints(
                                new Checkpoints.Schedule(1, 1),
                                SnapshotTest.class.getClassLoader(),
                                List.of(new ByteString(piece)),
                                _ -> {})))
                .isEmpty();
    }

    @Test
    void aLaterFormatIsRefusedAndNotTakenForDamage() {
        byte[] head = SOUND.encode();
        head[HEAD_BYTES - 1] = Snapshot.VERSION + 1;
        assertThatThrownBy(() -> Snapshot.decode(summed(head, new byte[1])))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs a later Fourlink");
    }
}
