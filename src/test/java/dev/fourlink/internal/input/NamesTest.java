package dev.fourlink.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    private static final List<String> KNOWN = List.of("exponential", "lognormal", "service", "servers", "to", "k");

    @ParameterizedTest
    @CsvSource({"exponentail, exponential", "SERVCE, service", "ot, to", "expo, exponential", "service_time, service"})
    void aSlipOrAnAbbreviationGetsAHint(String typed, String meant) {
        assertThat(Names.unknown("word", typed, KNOWN)).contains("did you mean '" + meant + "'?");
    }

    @ParameterizedTest
    @CsvSource({"deterministic", "normal", "at", "x", "ser", "total"})
    void anyOtherWordGetsOnlyTheList(String typed) {
        assertThat(Names.unknown("word", typed, KNOWN))
                .isEqualTo("unknown word '" + typed + "' (known: " + String.join(", ", KNOWN) + ")");
    }
}
