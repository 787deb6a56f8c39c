package dev.capc.text.token;

import static org.assertj.core.api.Assertions.assertThat;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.EncodingType;
import dev.capc.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** JTokkit is the reference: it gives the counts of OpenAI's tiktoken. */
class EncodingTest {
    private static final com.knuddels.jtokkit.api.Encoding REFERENCE =
            Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.O200K_BASE);

    private static void assertCountsAlike(String text) {
        assertThat(Encoding.O200K.count(text))
                .as(() -> text.codePoints()
                        .limit(40)
                        .mapToObj(Integer::toHexString)
                        .toList()
                        .toString())
                .isEqualTo(REFERENCE.countTokensOrdinary(text));
    }

    @Test
    void everyMixOfCharactersCountsAsInTheLibrary() {
        String[] parts = {
            "a",
            "the",
            "Word",
            "HTTP",
            "I",
            "'",
            "'s",
            "'RE",
            "'Ll",
            "'\u017f",
            "'d",
            " ",
            " ",
            "  ",
            "\t",
            "\n",
            "\r\n",
            "\u000b",
            "\u001c",
            "\u0085",
            "\u00a0",
            "\u2028",
            "\u3000",
            "\ufeff",
            "1",
            "2026",
            "\u00bd",
            "\u0663",
            "\ud835\udfd8",
            ".",
            "/",
            "--",
            "{\"",
            "<|endoftext|>",
            "\u0301",
            "\u093f",
            "\u01c5",
            "\u02b0",
            "é",
            "É",
            "中文",
            "ご",
            "привет",
            "\ud83d\ude00",
            "\ud835\udc00",
            "\ud840\udc00",
            "\ud800",
            "\u0000"
        };
        Random random = new Random(7);
        for (int trial = 0; trial < 60_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(9), 0, parts.length).forEach(part -> text.append(parts[part]));
            assertCountsAlike(text.toString());
        }
    }

    @Test
    void longRunsCountAsInTheLibrary() {
        for (String unit : List.of("a", "-", " ", "\n", "字語", "Ab", "\ud83d\ude00")) {
            for (int times : new int[] {199, 400, 401, 5_000}) {
                assertCountsAlike("x " + unit.repeat(times) + "y");
            }
        }
    }

    @Test
    void longWordsOfAnyAlphabetCountAsInTheLibrary() {
        Random random = new Random(11);
        for (String alphabet : List.of(
                "ab", "aaab", "etaoin", "abcdefghijklmnopqrstuvwxyz", "-=*", "------=", " \t", "的一是不了人", "กขคงาน")) {
            for (int trial = 0; trial < 150; trial++) {
                StringBuilder word = new StringBuilder();
                random.ints(60 + random.nextInt(900), 0, alphabet.length())
                        .forEach(at -> word.append(alphabet.charAt(at)));
                assertCountsAlike(word.toString());
            }
        }
    }

    @Test
    void realFilesCountAsInTheLibrary() throws IOException {
        try (Stream<Path> files = Files.walk(SharedData.path("."))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                try (InputStream in = Files.newInputStream(file)) {
                    assertCountsAlike(new String(in.readNBytes(10_000), StandardCharsets.UTF_8));
                }
            }
        }
    }
}
