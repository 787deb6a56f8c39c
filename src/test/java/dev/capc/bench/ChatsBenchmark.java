package dev.capc.bench;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.LabelledQuestion;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Answers kept over whole dialogues, and how near the evidence found from replies comes to people's marks. */
public final class ChatsBenchmark {
    private static final Scenario SCENARIO = Scenario.of(Samples.SONNET);
    /** Ratios and lookup sizes. */
    private static final int[][] SETTINGS = {{3, 1000}, {8, 1000}, {3, 400}, {8, 400}};

    private ChatsBenchmark() {}

    public static void main(String[] args) {
        System.out.println("| All turns | r | L | Kept | Saved against Cache only |");
        for (String name : QaSet.HELP_CENTRES) {
            PreparedDocument chats = prepare(QaSet.turns(name));
            for (int[] setting : SETTINGS) {
                RatioPoint point = RatioPoint.of(chats, SCENARIO.withLookupTokens(setting[1]), setting[0]);
                Timing.row(
                        "%s | %d | %d | %.1f%% | %.0f%%",
                        name,
                        setting[0],
                        setting[1],
                        kept(List.of(chats), setting),
                        100
                                * (1
                                        - point.get(Strategy.CAPC_LOOKUP).costPerCall()
                                                / point.get(Strategy.CACHE_ONLY).costPerCall()));
            }
        }
        System.out.println(
                "\n| Replies | Count | Placed | On the marked passage | Points over the marks, at each setting |");
        for (String name : QaSet.HELP_CENTRES) {
            replies(name + ", people's", List.of(QaSet.turns(name)));
            replies(name + ", model-written", List.of(QaSet.modelWritten(name)));
        }
        replies(
                "qmsum, people's summaries",
                QaSet.load("qmsum").documents().stream()
                        .map(PreparedDocument::setup)
                        .map(setup -> setup.withQuestions(
                                "",
                                setup.questions().stream()
                                        .map(asked -> new Question(asked.question(), List.of(), asked.evidence())
                                                .withReply(asked.answers().get(0)))
                                        .toList()))
                        .toList());
    }

    private static void replies(String label, List<DocumentSetup> setups) {
        List<PreparedDocument> marked =
                setups.stream().map(ChatsBenchmark::prepare).toList();
        List<PreparedDocument> found = setups.stream()
                .map(QaSet::unmarked)
                .map(ChatsBenchmark::prepare)
                .toList();
        int replies = 0;
        int placed = 0;
        int overlapping = 0;
        for (int i = 0; i < setups.size(); i++) {
            FoldedText text = new FoldedText(marked.get(i).document());
            Iterator<Question> marks = setups.get(i).questions().iterator();
            for (LabelledQuestion question : found.get(i).meter().asked()) {
                replies++;
                placed += question.isScored() ? 1 : 0;
                overlapping += Collections.disjoint(
                                AnswerSite.of(marks.next(), text, segment -> 1).segments(),
                                AnswerSite.of(question.labelled(), text, segment -> 1)
                                        .segments())
                        ? 0
                        : 1;
            }
        }
        Timing.row(
                "%s | %d | %.0f%% | %.0f%% | %s",
                label,
                replies,
                100.0 * placed / replies,
                100.0 * overlapping / placed,
                Arrays.stream(SETTINGS)
                        .map(setting -> String.format("%+.1f", kept(found, setting) - kept(marked, setting)))
                        .collect(Collectors.joining(" ")));
    }

    private static double kept(List<PreparedDocument> documents, int[] setting) {
        return 100
                * documents.stream()
                        .filter(document -> document.qualityBasis().isUsersOwn())
                        .flatMapToDouble(document -> Arrays.stream(document.scores(
                                Strategy.CAPC_LOOKUP, SCENARIO.withLookupTokens(setting[1]), setting[0])))
                        .average()
                        .orElseThrow();
    }

    private static PreparedDocument prepare(DocumentSetup setup) {
        return (PreparedDocument) PreparedPrompt.of(setup, SCENARIO.model());
    }
}
