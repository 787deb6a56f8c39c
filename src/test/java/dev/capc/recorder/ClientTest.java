package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.recorder.relay.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientTest {
    @Test
    void aKeyIsNeverPointedAtAnotherProvider() {
        assertThat(Client.suiting(Target.of("https://api.anthropic.com")))
                .containsExactly(Client.ANTHROPIC, Client.CLAUDE_CODE);
        assertThat(Client.suiting(Target.of("https://API.openai.com/v1/"))).containsExactly(Client.OPENAI);
        assertThat(Client.suiting(Target.of("https://generativelanguage.googleapis.com/v1beta/openai/")))
                .containsExactly(Client.OPENAI);
        assertThat(Client.suiting(Target.of("https://gateway.example"))).containsExactly(Client.values());
    }

    @ParameterizedTest
    @CsvSource({"https://api.openai.com,http://127.0.0.1:1/v1", "https://gateway.example/api/v1,http://127.0.0.1:1"})
    void openAisVersionIsGivenOnce(String target, String baseUrl) {
        assertThat(Client.OPENAI.lines(Target.of(target), "http://127.0.0.1:1"))
                .contains(new Client.Line("Python", "OpenAI(base_url=\"" + baseUrl + "\")"));
    }
}
