package dev.capc.report.cost;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.AdvisedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.document.analysis.RobustnessCase;
import dev.capc.pricing.Prices;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.advice.LadderCharts;
import dev.capc.report.chart.Chart;
import dev.capc.support.NumberFormats;
import dev.capc.workspace.AppFolders;
import java.util.ArrayList;
import java.util.List;

/** An analysis as one section of a report. */
public final class CostSection {
    private CostSection() {}

    /** @param shared whether others will read it, so that it quotes no question from real traffic */
    public static Section of(
            Analysis analysis, RatioPoint point, List<Chart> charts, Strategy selected, boolean shared) {
        Scenario scenario = analysis.scenario();
        List<Table> tables = new ArrayList<>(List.of(
                LadderCharts.table(analysis.plan()),
                CostTables.strategies(analysis, point),
                CostTables.briefSweep(analysis)));
        List<Chart> shown = new ArrayList<>(charts);
        if (analysis.subject() instanceof PreparedDocument document) {
            if (document.prompt().structure().isPresent()) {
                AgentCharts agent = AgentCharts.of(analysis, point);
                tables.add(agent.table());
                shown.addAll(List.of(agent.parts(), agent.rewritten()));
            }
            tables.add(CostTables.lost(
                    point.get(selected).label(),
                    document.lost(selected, scenario, point.ratio()).stream()
                            .filter(lost -> !shared || lost.question().mayBeQuoted())
                            .toList()));
        }
        List<String> notes = new ArrayList<>(AnalysisNotes.warnings(analysis, point));
        notes.add("At r = " + NumberFormats.ratio(point.ratio()) + ". " + AnalysisNotes.onZone(analysis, point));
        notes.add(
                analysis.maxSafeRatio() >= 1
                        ? "The tier-preserving bound, the highest whole ratio that still caches reliably, is r = "
                                + analysis.maxSafeRatio() + "."
                        : "No ratio caches reliably, so there is no tier-preserving bound.");
        notes.addAll(assumptions(scenario));
        notes.add("Answers kept: " + analysis.subject().qualityBasis().explanation());
        if (analysis.subject() instanceof PreparedDocument document) {
            notes.addAll(document.learningNotes());
        }
        notes.add("Costs are forecasts from these assumptions, not bills.");
        AdvisedPrompt.of(analysis).ifPresent(advised -> notes.add("To take the advised prompt: " + advised.command()));
        return new Section(
                "Estimate for " + describe(analysis),
                (headline(analysis) + " " + AdviceWords.candidate(analysis.plan())).strip(),
                shown,
                tables,
                notes);
    }

    public static String headline(Analysis analysis) {
        return priceLabel(analysis.scenario()) + AdviceWords.headline(analysis.plan());
    }

    /** Goes before any finding that rests on prices which no provider charges. */
    public static String priceLabel(Scenario scenario) {
        return RobustnessCase.whatIfPrices(scenario)
                .map(names -> "At what-if prices (" + names + "): ")
                .orElse("");
    }

    public static String describe(Analysis analysis) {
        PreparedPrompt subject = analysis.subject();
        return (subject instanceof PreparedDocument
                        ? (AppFolders.isSample(subject.setup()) ? "the sample, " : "")
                                + subject.setup().name() + ": "
                        : "")
                + NumberFormats.count(analysis.tokens()) + " tokens ("
                + subject.tokenBasis(analysis.scenario().model()) + ") on "
                + analysis.scenario().model().id()
                + RobustnessCase.whatIfPrices(analysis.scenario())
                        .map(names -> ", at what-if prices")
                        .orElse("");
    }

    public static List<String> assumptions(Scenario scenario) {
        Traffic traffic = scenario.traffic();
        return List.of(
                "Traffic: " + traffic.describeVolume() + " for " + Traffic.DAYS_PER_MONTH + " days, "
                        + traffic.arrivals().describe() + "; " + traffic.queryTokens()
                        + " query and "
                        + traffic.outputTokens() + " output tokens a call"
                        + (traffic.rounds() > 1
                                ? "; " + traffic.rounds() + " rounds a task"
                                        + (traffic.callsTools()
                                                ? ", with tool results of "
                                                        + NumberFormats.count(traffic.resultTokens(), "token") + "."
                                                : ".")
                                : "."),
                "Cache lifetime (TTL): " + scenario.lifetime().description() + ". Hit model: "
                        + scenario.hitModel().describe() + "."
                        + (scenario.implicitToolCache()
                                ? " Tools are taken to be cached without a marker, against the provider's documents."
                                : ""),
                prices(scenario));
    }

    public static String prices(Scenario scenario) {
        Prices prices = scenario.model().prices();
        return "Prices for a million tokens: input " + NumberFormats.price(prices.input()) + ", cache write "
                + NumberFormats.price(prices.write(scenario.lifetime())) + ", cache read "
                + NumberFormats.price(prices.read())
                + ", output "
                + NumberFormats.price(prices.output()) + ". Source: "
                + scenario.model().provenance().describe() + ".";
    }
}
