package dev.fourlink.internal.spark;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkVersionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.5.6        | local
            4.0.5        | local[2]
            4.0.1-vendor | yarn
            4.1.4        | spark://alpha:7077
            4.1.1        | local-cluster[2,1,1024]
            """)
    void oneThatCannotRunIsRefusedByName(String version, String master) {
        assertThatThrownBy(() -> SparkVersion.requireRecent(version, master))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("Spark " + version, "4.2.0 or newer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4.1.0          | local[*]
            4.2.0          | spark://alpha:7077
            4.10.0         | yarn
            5.0.0-SNAPSHOT | yarn
            <unknown>      | yarn
            """)
    void anyOtherIsLetRun(String version, String master) {
        assertThatCode(() -> SparkVersion.requireRecent(version, master)).doesNotThrowAnyException();
    }
}
