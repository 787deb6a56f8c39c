package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionSource;
import dev.capc.recorder.log.Kept;
import dev.capc.support.Progress;
import dev.capc.testing.Run;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WithRepliesTest extends RecorderFixture {
    private static final String CLAUDE = "'usage':{'input_tokens':9,'output_tokens':4}";
    private static final String OPENAI = "'usage':{'prompt_tokens':9,'completion_tokens':4}";
    private static final String GEMINI = "'usageMetadata':{'promptTokenCount':9,'candidatesTokenCount':4}";

    private List<Question> recorded(String events) throws Exception {
        String reply = events.replace('\'', '"');
        record((request, wire) -> wire.message(
                "HTTP/1.1 200 OK",
                (reply.contains("\n")
                                ? reply.lines()
                                        .map(event -> "data: " + event + "\n\n")
                                        .collect(Collectors.joining())
                                : reply)
                        .getBytes(StandardCharsets.UTF_8),
                "Content-Type: " + (reply.contains("\n") ? "text/event-stream" : "application/json")));
        post();
        told();
        assertThat(billed().path("outputTokens").asInt()).isEqualTo(4);
        return QuestionSource.read(log, Progress.NONE, note -> {}).questions();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'content':[{'type':'thinking','thinking':'Hm.'},{'type':'text','text':'Four euros.'}]," + CLAUDE
                        + "}",
                "{'type':'content_block_delta','delta':{'thinking':'Hm.'}}\n{'type':'content_block_delta','delta':{'text':'Four '}}\n{'type':'content_block_delta','delta':{'text':'euros.'}}\n{'type':'message_delta',"
                        + CLAUDE + "}\n{'type':'message_stop'}",
                "{'choices':[{'index':0,'message':{'content':'Four euros.','tool_calls':null}}]," + OPENAI + "}",
                "{'choices':[{'index':0,'delta':{'content':'Four '}}]}\n{'choices':[{'index':1,'delta':{'content':'Five'}}]}\n{'choices':[{'index':0,'delta':{'content':'euros.'}}],"
                        + OPENAI + "}\n[DONE]",
                "{'output':[{'type':'reasoning','content':[{'text':'Hm.'}]},{'type':'message','content':[{'type':'output_text','text':'Four euros.'}]}],"
                        + CLAUDE + "}",
                "{'type':'response.output_text.delta','delta':'Four euros.'}\n{'type':'response.output_text.done','text':'Four euros.'}\n{'type':'response.completed','response':{"
                        + CLAUDE + "}}",
                "{'candidates':[{'content':{'parts':[{'text':'Hm.','thought':true},{'text':'Four '}]}}]}\n{'candidates':[{'content':{'parts':[{'text':'euros.'}]}}],"
                        + GEMINI + "}",
                "{'output':{'message':{'content':[{'text':'Four euros.'}]}},'usage':{'inputTokens':9,'outputTokens':4}}"
            })
    void theWordsOfAnyApisReplyComeBackAsEvidence(String events) throws Exception {
        kept = Kept.PROMPTS_AND_REPLIES;
        assertThat(recorded(events)).extracting(Question::reply).containsExactly("Four euros.");
    }

    @Test
    void aReplyThatCallsAToolIsNotYetTheAnswer() throws Exception {
        kept = Kept.PROMPTS_AND_REPLIES;
        assertThat(recorded(
                        "{'content':[{'type':'text','text':'Let me look.'},{'type':'tool_use','id':'t','name':'f','input':{}}],"
                                + CLAUDE + "}"))
                .extracting(Question::reply)
                .containsExactly("");
    }

    @Test
    void noReplyIsKeptUnlessAsked() throws Exception {
        recorded("{'content':[{'type':'text','text':'Four euros.'}]," + CLAUDE + "}");
        assertThat(Files.readString(log)).doesNotContain("euros");
        Run.capc("record", "--to", "http://127.0.0.1:1", "--log", log, "--usage-only", "--with-replies")
                .assertRefused("usage only");
    }
}
