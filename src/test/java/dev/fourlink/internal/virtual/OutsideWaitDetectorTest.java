package dev.fourlink.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutsideWaitDetectorTest {
    @ParameterizedTest
    @CsvSource({
        "java.lang.Object.wait0 java.lang.Object.wait org.jcsp.lang.Barrier.sync org.jcsp.lang.Parallel.run Users.run, Parallel",
        "org.jcsp.lang.FourlinkBridge.hookOf Users.run, ''",
        "java.lang.ClassLoader.loadClass org.jcsp.lang.Alternative.select Users.run, ''",
        "java.lang.Object.wait Users.run org.jcsp.lang.Parallel.run, ''"
    })
    void onlyAStackThatWaitsInJcspIsBlamedOnIt(String frames, String blamed) {
        assertThat(OutsideWaitDetector.jcspClassIn(Stream.of(frames.split(" "))
                        .map(frame -> new StackTraceElement(
                                frame.replaceFirst("[.]\\w+$", ""), frame.replaceFirst(".*[.]", ""), null, -1))
                        .toArray(StackTraceElement[]::new)))
                .isEqualTo(blamed);
    }
}
