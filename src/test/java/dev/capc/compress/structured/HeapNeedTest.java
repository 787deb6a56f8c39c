package dev.capc.compress.structured;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import org.junit.jupiter.api.Test;

class HeapNeedTest {
    private static final SourceText FIVE_MEGABYTES =
            new SourceText("big.txt", "Some plain words stand here. ".repeat(180_000), Syntax.PROSE);

    @Test
    void aTextIsRefusedByNameWithTheSettingThatWouldDo() {
        assertThatThrownBy(() -> HeapNeed.require(FIVE_MEGABYTES, 32 * Limits.MEGABYTE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("big.txt", "32 MB", "-Xmx");
    }

    @Test
    void theDocumentedTwentyFiveTimesItsSizeIsEnough() {
        assertThatCode(() -> HeapNeed.require(FIVE_MEGABYTES, 125 * Limits.MEGABYTE))
                .doesNotThrowAnyException();
    }
}
