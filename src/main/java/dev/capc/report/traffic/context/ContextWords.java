package dev.capc.report.traffic.context;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Carried;
import dev.capc.policy.Rung;
import dev.capc.policy.context.Setting;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.traffic.spend.SpendWords;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.plan.ContextSearch;
import dev.capc.traffic.plan.ContextTrial;
import dev.capc.traffic.plan.LogPlan;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a context policy saves and loses, and how to set it, in plain words. */
public final class ContextWords {
    public static final String FLOOR =
            "Only lines and names that later tool calls copied are counted as lost, so the harm may be greater. A trial on real calls would show it.";

    private static final int EXAMPLES = 3;

    private ContextWords() {}

    public static String name(ContextTrial trial) {
        return AdviceWords.listed(
                        trial.policies().stream().map(AdviceWords::work).toList())
                .replaceFirst("old results (.*) and clear old results ", "$1 or ");
    }

    public static String label(ContextTrial.Dial dial) {
        return switch (dial.key()) {
            case "trigger" -> "Trigger, in tokens";
            case "tokens" -> "Most tokens in a result";
            default -> "Results to keep";
        };
    }

    /** What it would cost, and what would undo the saving. */
    public static String verdict(ContextTrial trial) {
        String cost =
                NumberFormats.dollars(trial.outcome().netCost()) + " instead of " + NumberFormats.dollars(trial.bill());
        int losses = trial.outcome().losses().size();
        String lost = losses == 0
                ? ""
                : " That includes " + NumberFormats.count(losses, "extra call") + " to read lost text again.";
        return name(trial) + ": "
                + (trial.saving() == 0
                        ? "this changes nothing in these conversations."
                        : trial.saving() < 0
                                ? "about " + cost + ", " + NumberFormats.percent(-trial.savedShare()) + " more." + lost
                                : "about " + cost + ", " + NumberFormats.percent(trial.savedShare()) + " less." + lost
                                        + " " + NumberFormats.count(trial.callsThatCancel(), "further call")
                                        + " would cancel the saving.");
    }

    /** The first few, each from another block. They quote the log. */
    public static List<String> examples(ContextTrial trial) {
        Set<String> sources = new HashSet<>();
        return trial.outcome().losses().stream()
                .filter(loss -> sources.add(source(loss.source())))
                .limit(EXAMPLES)
                .map(loss -> "Call " + NumberFormats.count(loss.place() + 1) + " (" + loss.tool() + ") needed “"
                        + NumberFormats.excerpt(loss.text(), 60) + "”, from " + source(loss.source()) + ".")
                .toList();
    }

    private static String source(Carried block) {
        return block.tool().isEmpty()
                ? "an earlier reply"
                : NumberFormats.excerpt(block.tool() + " " + SpendWords.shortened(block.subject()), 50);
    }

    /** Why a policy has no setting. */
    public static String impossible(ContextTrial trial) {
        return trial.agent() == Agent.OWN_CODE
                ? "The model may refuse a history that your code has edited."
                : trial.agent().label() + " has no setting for this.";
    }

    /** Where a setting goes, ending in a colon unless it has no text. */
    public static String place(Setting setting) {
        return switch (setting.place()) {
            case CLAUDE_CODE -> "In ~/.claude/settings.json:";
            case CODEX -> "In ~/.codex/config.toml:";
            case GEMINI_CLI -> "In ~/.gemini/settings.json:";
            case PI -> "In ~/.pi/agent/settings.json:";
            case ENVIRONMENT -> "In the agent's environment:";
            case REQUEST_BODY ->
                "In each request"
                        + (setting.beta().isEmpty() ? "" : ", with the header anthropic-beta: " + setting.beta()) + ":";
            case LANGCHAIN -> "With LangChain:";
            case OWN_CODE ->
                "No setting shortens the context in this way: write it in the code that builds the messages.";
        };
    }

    public static String line(Setting setting) {
        return (place(setting) + " " + setting.text()).strip();
    }

    /** One setting is ready to paste as it is. Several each need to say where they go. */
    public static String toCopy(List<Setting> settings) {
        return settings.size() == 1 && !settings.get(0).text().isEmpty()
                ? settings.get(0).text()
                : settings.stream().map(ContextWords::line).collect(Collectors.joining("\n"));
    }

    /** Empty when a context policy is advised, or the log shows no conversations. */
    public static Optional<String> changeNothing(LogPlan advice) {
        return advice.plan()
                .step(Rung.CONTEXT)
                .filter(step -> !step.advised())
                .map(step -> "Change nothing in the context: no policy that your client supports saves "
                        + NumberFormats.percent(Rung.CONTEXT.leastSaving()) + " after what it loses.");
    }

    public static String edited(ContextSearch.EditedHistory history, double bill) {
        return "The history is edited on call after call (" + NumberFormats.count(history.calls(), "call")
                + "), as by a sliding window, so the cache is written again each time. "
                + (history.saving() > 0
                        ? "Leaving it as it was sent would save about " + NumberFormats.dollars(history.saving())
                                + ", or " + NumberFormats.percent(history.saving() / bill)
                                + ". In LangChain, remove ClearToolUsesEdit."
                        : "Even so, leaving it whole would cost about " + NumberFormats.dollars(-history.saving())
                                + " more.");
    }
}
