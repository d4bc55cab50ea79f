package dev.fourlink.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalCommaDetectorTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        [0,5, 6]           # 0,5
        [0,5,| 1,5,| 2,5]  # 0,5
        [1,5e-3, 2,5e-3]   # 1,5e-3
        [1,000,000, 2]     # 1,000
        [0,05]             # 0,05
        """)
    void whatMayBeOneNumberIsRefused(String list, String pair) {
        assertThatThrownBy(() -> Yaml.fragment("list", list.replace('|', '\n')))
                .hasMessageStartingWith("list: '" + pair + "' is ambiguous");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        [0,5]            # 2
        [1,2,3, 4]       # 4
        [1,2,3,| 4,5,6]  # 6
        [0.5,1, 2]       # 3
        [1,2, done]      # 3
        [[0,1], [1,2]]   # 2
        """)
    void whatCannotIsRead(String list, int items) {
        assertThat(new YamlValue(Yaml.fragment("list", list.replace('|', '\n')), "").list())
                .hasSize(items);
    }
}
