package dev.capc.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.cost.Bill;
import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.quality.ChatTurn;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.support.io.Json;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.testing.KitProgram;
import dev.capc.testing.NodeScript;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KitChatTest {
    private static final int ANSWER_TOKENS = 130;
    private static final DocumentSetup SAMPLE = Samples.handbook();
    /** Chats of four turns, made of the sample's questions. */
    private static final List<Question> TURNS = IntStream.range(0, 24)
            .mapToObj(i -> {
                List<ChatTurn> history = SAMPLE.questions().subList(i - i % 4, i).stream()
                        .flatMap(asked -> Stream.of(
                                ChatTurn.user(asked.question()),
                                ChatTurn.assistant("The handbook says: " + asked.answers())))
                        .toList();
                return new Question(
                        SAMPLE.questions().get(i).question(),
                        SAMPLE.questions().get(i).answers(),
                        List.of(),
                        history,
                        "");
            })
            .toList();

    @TempDir
    Path folder;

    private static String line(List<ChatTurn> chat) {
        return Json.MAPPER
                .valueToTree(chat.stream()
                        .map(turn -> Map.of("role", turn.byUser() ? "user" : "assistant", "content", turn.text()))
                        .toList())
                .toString();
    }

    private static Kit kit(DocumentSetup setup, Scenario scenario, Strategy strategy, RequestFormat format) {
        return new Kit((PreparedDocument) PreparedPrompt.of(setup, scenario.model()), scenario, strategy, 2.5, format);
    }

    private void assertProgramsAgree(Kit kit, List<List<ChatTurn>> chats) {
        new KitFolder(folder, new OverwriteGuard()).write(kit);
        for (KitProgram program : KitProgram.values()) {
            assertThat(program
                            .run(
                                    folder,
                                    chats.stream().map(KitChatTest::line).collect(Collectors.joining("\n")),
                                    "--chat")
                            .stream()
                            .map(body -> Json.parse("body", body).toString())
                            .toList()
                            .equals(chats.stream()
                                    .map(chat -> kit.chat(chat).toString())
                                    .toList()))
                    .as("%s", program)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC, claude-sonnet-4-6",
        "BEDROCK, claude-sonnet-4-6",
        "OPENAI, gpt-5.6-terra",
        "OPENAI, gpt-4o",
        "GEMINI, gemini-3.6-flash"
    })
    void chatsKeepTheAnswersAndCostWhatWasSaid(RequestFormat format, String id) {
        Model model = Catalogue.builtIn().require(id);
        int questionTokens = (int) Math.round(TURNS.stream()
                .mapToInt(asked -> model.tokenizer().count(asked.question()))
                .average()
                .orElseThrow());
        Scenario scenario = Scenario.of(model)
                .withHitModel(new HitModel.Documented())
                .withLookupTokens(1000)
                .withTraffic(Traffic.DEFAULT.withCallsPerDay(50_000).withSizes(questionTokens, ANSWER_TOKENS));
        for (Strategy strategy : List.of(Strategy.CAPC_LOOKUP, Strategy.QUERY_AWARE)) {
            Kit kit = kit(SAMPLE.withQuestions("chats", TURNS), scenario, strategy, format);
            CacheSimulator cache = new CacheSimulator(model);
            layout(kit.request("zzzz"), model).send(cache, 0, 0);
            double dollars = 0;
            int answered = 0;
            for (int i = 0; i < TURNS.size(); i++) {
                ObjectNode body = kit.chat(TURNS.get(i).turns());
                dollars += Bill.dollars(
                        model, layout(body, model).send(cache, 1 + i, 1 + i).plus(Usage.plain(0, ANSWER_TOKENS)));
                String sent = FoldedText.fold(Dialects.parse(body).blocks().stream()
                        .filter(block -> !block.fromModel())
                        .map(Block::text)
                        .collect(Collectors.joining("\n")));
                answered += TURNS.get(i).answers().stream().anyMatch(answer -> sent.contains(FoldedText.fold(answer)))
                        ? 1
                        : 0;
            }
            assertThat(dollars / TURNS.size())
                    .as("%s", strategy)
                    .isCloseTo(kit.outcome().costPerCall(), Percentage.withPercentage(4));
            assertThat((double) answered / TURNS.size()).isCloseTo(kit.outcome().quality(), within(1e-9));
        }
    }

    private static RequestLayout layout(JsonNode body, Model model) {
        Request request = Dialects.parse(body);
        return RequestLayout.of(request, TokenEstimator.perBlock(request, model), model);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC, claude-sonnet-4-6, 1h",
        "BEDROCK, claude-sonnet-4-6, 5m",
        "OPENAI, gpt-5.6-terra, 30m",
        "GEMINI, gemini-3.6-flash, 1h"
    })
    void bothProgramsWriteWhatTheWorkbenchDoes(RequestFormat format, String id, String ttl) {
        List<ChatTurn> uneven = List.of(
                ChatTurn.assistant("Hello!"),
                ChatTurn.user("Lockers?"),
                ChatTurn.user("__proto__ refunds"),
                ChatTurn.assistant("Yes."),
                ChatTurn.assistant("Go on."),
                ChatTurn.user("zzzz"));
        for (Strategy strategy : List.of(Strategy.CAPC_LOOKUP, Strategy.QUERY_AWARE)) {
            assertProgramsAgree(
                    kit(SAMPLE, Scenario.of(Catalogue.builtIn().require(id)).withTtl(ttl), strategy, format),
                    List.of(uneven, TURNS.get(0).turns(), TURNS.get(7).turns()));
        }
    }

    @Test
    void earlierTurnsStayAsTheyWereAndOnlyTheBreakpointMoves() {
        Kit kit = kit(SAMPLE, Scenario.of(Samples.SONNET), Strategy.CAPC_LOOKUP, RequestFormat.ANTHROPIC);
        List<Block> before = Dialects.parse(kit.chat(TURNS.get(2).turns())).blocks();
        List<Block> after = Dialects.parse(kit.chat(TURNS.get(3).turns())).blocks();
        assertThat(after.stream().limit(before.size()).map(Block::text))
                .containsExactlyElementsOf(before.stream().map(Block::text).toList());
        assertThat(after.stream().filter(Block::marked)).containsExactly(after.get(0), after.get(after.size() - 1));
    }

    @Tag("slow")
    @Test
    void aVeryLongChatLetsItsEarlierPassagesGo() {
        String text = IntStream.range(0, 9000)
                .mapToObj(i -> "Boat " + i + " leaves pier " + i % 97 + " at dawn with a cargo of "
                        + List.of("timber", "wool", "salt").get(i / 100 % 3) + ".\n\n")
                .collect(Collectors.joining());
        Kit kit = kit(
                DocumentSetup.of(new SourceText("boats.md", text, Syntax.PROSE)),
                QaSet.SCENARIO.withLookupTokens(20_000),
                Strategy.CAPC_LOOKUP,
                RequestFormat.OPENAI);
        List<ChatTurn> chat = List.of(
                ChatTurn.user("Timber?"),
                ChatTurn.assistant("Yes."),
                ChatTurn.user("Wool?"),
                ChatTurn.assistant("Many."),
                ChatTurn.user("Salt?"));
        Function<List<ChatTurn>, List<Boolean>> havePassages =
                turns -> Dialects.parse(kit.chat(turns)).blocks().stream()
                        .filter(Block::isUserText)
                        .map(block -> block.text().contains("cargo"))
                        .toList();
        assertThat(havePassages.apply(chat.subList(0, 3))).containsExactly(true, true);
        assertThat(havePassages.apply(chat)).containsExactly(false, false, true);
        assertProgramsAgree(kit, List.of(chat));
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void aBadChatIsRefusedByItsLine(KitProgram program) throws IOException {
        NodeScript.modules();
        new KitFolder(folder.resolve("kit"), new OverwriteGuard())
                .write(kit(SAMPLE, QaSet.SCENARIO, Strategy.CAPC_LOOKUP, RequestFormat.OPENAI));
        for (String bad : List.of(
                "Refund?",
                "[]",
                "[null]",
                "[{\"role\":\"system\",\"content\":\"x\"}]",
                line(List.of(ChatTurn.assistant("Hello"))))) {
            Process process = program.reading(
                            folder.resolve("kit"), Files.writeString(folder.resolve("in"), "\n" + bad), "--chat")
                    .start();
            assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("line 2: ")
                    .hasLineCount(1);
            assertThat(process.onExit().join().exitValue()).isEqualTo(2);
        }
    }
}
