package dev.capc.log.format.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.conversation.Block;
import dev.capc.conversation.ContextPart;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.AgentScript;
import dev.capc.testing.Run;
import dev.capc.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscriptsTest {
    @TempDir
    Path folder;

    private Replay replay(String... lines) throws IOException {
        return AgentScript.replay(Files.writeString(
                folder.resolve("log.jsonl"), String.join("\n", lines).replace('\'', '"')));
    }

    /** Each prompt as its blocks' texts. */
    private static List<String> prompts(Replay replay) {
        List<String> prompts = new ArrayList<>();
        replay.conversations()
                .forEach(conversation -> conversation.forEachPrompt((call, prompt) -> prompts.add(prompt.stream()
                        .filter(carried -> carried.block() != null)
                        .map(carried -> carried.part() == ContextPart.TOOL_INPUT
                                ? carried.tool() + " " + carried.subject()
                                : carried.block().text())
                        .collect(Collectors.joining("|")))));
        return prompts;
    }

    private static String codex(String type, String payload) {
        return "{'timestamp':'2026-12-01T10:00:00Z','type':'" + type + "','payload':" + payload + "}";
    }

    private static String codexUsage(int tokens) {
        return codex(
                "event_msg",
                "{'type':'token_count','info':{'last_token_usage':{'input_tokens':" + tokens + ",'output_tokens':9}}}");
    }

    private static String codexSaid(String role, String text) {
        return codex(
                "response_item",
                "{'type':'message','role':'" + role + "','content':[{'type':'input_text','text':'" + text + "'}]}");
    }

    @Test
    void codexKeepsItsMessagesThroughACompaction() throws IOException {
        Replay replay = replay(
                codex("session_meta", "{'id':'s','base_instructions':{'text':'rules'}}"),
                codex("turn_context", "{'model':'gpt-5'}"),
                codexSaid("user", "list"),
                codex(
                        "response_item",
                        "{'type':'function_call','name':'shell','call_id':'c','arguments':'{\\'command\\':[\\'ls\\',\\'-l\\']}'}"),
                codex("response_item", "{'type':'function_call_output','call_id':'c','output':'a.txt'}"),
                codexUsage(3000),
                codexSaid("assistant", "one file"),
                codexUsage(3030),
                codex("compacted", "{'message':'so far'}"),
                codexSaid("user", "more"),
                codexSaid("assistant", "no"),
                codexUsage(3040));
        assertThat(prompts(replay)).containsExactly("rules|list", "rules|list|shell ls -l|a.txt", "rules|so far|more");
        assertThat(replay.calls().get(1).logged().reply())
                .extracting(Block::text)
                .containsExactly("one file");
    }

    @Test
    void geminiCountsAMessageThatIsWrittenAgainOnce() throws IOException {
        String answer =
                "{'id':'g1','type':'gemini','timestamp':'2026-12-01T10:00:00Z','model':'gemini-2.5-flash','content':'looking','tokens':{'input':5000,'output':5}";
        Replay replay = replay(
                "{'sessionId':'s','projectHash':'p'}",
                "{'id':'u1','type':'user','content':[{'text':'list'}]}",
                answer + "}",
                answer
                        + ",'toolCalls':[{'id':'c','name':'ls','args':{'path':'src'},'result':[{'functionResponse':{'id':'c','name':'ls','response':{'output':'a.txt'}}}]}]}",
                answer.replace("g1", "g2").replace("5000", "5020").replace(":00Z", ":09Z") + "}");
        assertThat(prompts(replay)).containsExactly("list", "list|looking|ls src|a.txt");
    }

    private static String pi(String id, String parent, String role, String text, int tokens) {
        return "{'type':'message','id':'" + id + "','parentId':'" + parent + "','message':{'role':'" + role
                + "','timestamp':" + (1_796_000_000_000L + tokens)
                + ",'model':'claude-sonnet-4-6','content':[{'type':'text','text':'" + text + "'}],'usage':{'input':"
                + tokens + ",'output':2}}}";
    }

    @Test
    void piFollowsItsBranchesAndKeepsWhatACompactionKeeps() throws IOException {
        Replay replay = replay(
                "{'type':'session','id':'s','cwd':'/','timestamp':'2026-12-01T10:00:00Z'}",
                pi("1", "s", "user", "q1", 0),
                pi("2", "1", "assistant", "a1", 900),
                pi("3", "2", "user", "q2", 0),
                pi("4", "3", "assistant", "a2", 910),
                pi("5", "2", "user", "q3", 0),
                pi("6", "5", "assistant", "a3", 911),
                "{'type':'compaction','id':'7','parentId':'6','summary':'so far','firstKeptEntryId':'5'}",
                pi("8", "7", "user", "q4", 0),
                pi("9", "8", "assistant", "a4", 912));
        assertThat(prompts(replay)).containsExactly("q1", "q1|a1|q2", "q1|a1|q3", "so far|q3|a3|q4");
    }

    @Test
    void miniSweAgentsCommandsAreToolCalls() throws IOException {
        String answer =
                "{'role':'assistant','content':'Look.```bash\\nls\\n```','extra':{'response':{'id':'r%d','model':'gpt-5','usage':{'prompt_tokens':%d,'completion_tokens':100}}}}";
        Replay replay = replay(
                "{'trajectory_format':'mini-swe-agent-1','messages':[{'role':'system','content':'rules'},{'role':'user','content':'fix'},"
                        + answer.formatted(1, 10) + ",{'role':'user','content':'a.txt'}," + answer.formatted(2, 30)
                        + "]}");
        assertThat(prompts(replay)).containsExactly("rules|fix", "rules|fix|Look.|bash ls|a.txt");
        assertThat(replay.total().dollars()).isCloseTo((40 * 1.25 + 200 * 10) / 1e6, within(1e-12));
    }

    @Test
    void requestsThatContinueEachOtherAreOneConversation() throws IOException {
        String body =
                "{'model':'claude-sonnet-4-6','max_tokens':9,'system':'rules','messages':[{'role':'user','content':'%s'}%s]}";
        String more = ",{'role':'assistant','content':'yes'},{'role':'user','content':'why'}";
        Replay replay = replay(body.formatted("tea", ""), body.formatted("milk", ""), body.formatted("tea", more));
        assertThat(prompts(replay)).containsExactly("rules|tea", "rules|tea|yes|why", "rules|milk");
        assertThat(replay.conversations().get(0).calls().get(0).reply())
                .extracting(Block::text)
                .containsExactly("yes");
    }

    /** The totals were counted from the files by a separate script. */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "claude-code, 853, 7178, 75431973, 1799560, 193909",
        "pi, 439, 1049, 43229469, 4296232, 83156",
        "mini-swe, 402, 984036, 4173255, 0, 111011"
    })
    void realRunsGiveTheirTotals(String agent, int calls, double plain, double read, double written, double output) {
        Replay replay = AgentScript.replay(SharedData.path("agents/" + agent));
        Usage usage = replay.billed().usage();
        assertThat(replay.billed().calls()).isEqualTo(calls);
        assertThat(List.of(usage.input(), usage.read(), usage.written(), usage.output()))
                .containsExactly(plain, read, written, output);
        assertThat(replay.log().skipped()).isZero();
        assertThat(Run.capc("replay", SharedData.path("agents/" + agent), "--bill", "--json")
                        .json()
                        .at("/total/cost")
                        .asDouble())
                .isEqualTo(replay.total().dollars());
    }

    @Test
    void eachAnswerOfATauBenchRunIsACall() {
        Path runs = SharedData.path("tau-bench/airline/trajectories.jsonl");
        Replay replay = AgentScript.replay(runs);
        assertThat(replay.conversations()).hasSize(20);
        assertThat(replay.total().calls())
                .isEqualTo(UserFiles.text(runs).split("\"role\": ?\"assistant\"", -1).length - 1);
        assertThat(replay.basis()).isEqualTo("simulated");
        assertThat(replay.total().usage().output()).isPositive();
    }
}
