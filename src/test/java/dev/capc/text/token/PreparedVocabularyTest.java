package dev.capc.text.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.support.io.CheckedFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreparedVocabularyTest {
    @TempDir
    Path folder;

    /** OpenAI's o200k_base has "Hello" at 13225. */
    private static int hello(Path prepared) {
        return Vocabulary.read(O200kCounter.RESOURCE, prepared).rank("Hello".getBytes(StandardCharsets.UTF_8), 0, 5);
    }

    @Test
    void aSoundFileIsUsedAndADamagedOneIsPassedOver() throws IOException {
        Path file = folder.resolve("o200k.bin");
        assertThat(hello(file)).isEqualTo(13_225);
        Vocabulary.prepare(O200kCounter.RESOURCE, file);
        assertThat(hello(file)).isEqualTo(13_225);

        byte[] bytes = Files.readAllBytes(file);
        assertThat(hello(Files.write(file, Arrays.copyOf(bytes, bytes.length / 2))))
                .isEqualTo(13_225);
        Arrays.fill(bytes, 1000, bytes.length - 1000, (byte) 0);
        assertThat(hello(Files.write(file, bytes))).isEqualTo(13_225);
    }

    @Test
    void aFileMadeUnderAnotherKeyIsNotThere() throws IOException {
        Path file =
                Files.write(folder.resolve("kept"), CheckedFile.bytes("old", ByteBuffer.wrap(new byte[] {1, 2, 3})));
        assertThat(CheckedFile.read(file, "old")).contains(ByteBuffer.wrap(new byte[] {1, 2, 3}));
        assertThat(CheckedFile.read(file, "new")).isEmpty();
    }
}
