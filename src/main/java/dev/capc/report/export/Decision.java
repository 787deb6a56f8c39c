package dev.capc.report.export;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Traffic;
import dev.capc.policy.Rung;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The last slide of every story: a plan as two or three options. The saving that loses nothing and the one that may lose
 * answers stand apart, and are never added.
 *
 * @param safe what the story knows of the option that loses nothing, beyond what the plan says; so too {@code risky}
 */
record Decision(Plan plan, Details safe, Details risky) {
    /** @param work empty to take the plan's own words */
    record Details(List<String> risks, List<String> work) {}

    /** The last advised step that drops nothing of meaning; today's when there is none. */
    static Step lastSafe(Plan plan) {
        return plan.steps().stream()
                .filter(step -> step.advised() && step.rung().compareTo(Rung.TIDIED) <= 0)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    Slide slide(String topic, List<String> assumptions) {
        Step today = plan.first();
        Step settled = lastSafe(plan);
        Optional<Step> further = settled.equals(plan.advised())
                ? plan.steps().stream()
                        .filter(step -> step.verdict() == Step.Verdict.CANDIDATE)
                        .findFirst()
                : Optional.of(plan.advised());
        List<Slide.Option> options = new ArrayList<>(List.of(unchanged()));
        if (!settled.equals(today)) {
            options.add(option("Keep all the content", today, settled, safe));
        }
        further.ifPresent(step ->
                options.add(option(settled.equals(today) ? "Send less" : "Also send less", settled, step, risky)));
        if (options.size() == 1) {
            String why = AdviceWords.work(plan, plan.step(Rung.LOSSLESS).orElseThrow());
            options.add(new Slide.Option(
                    "Cache it differently",
                    false,
                    "Not advised",
                    new Slide.Figure("No saving", why),
                    List.of(),
                    List.of()));
        }
        return Slide.ofOptions(
                topic, title(settled, further), String.join(" ", assumptions).strip(), options);
    }

    private String title(Step settled, Optional<Step> further) {
        Step today = plan.first();
        if (Double.isNaN(today.cost())) {
            return "Decide: the prompt must be made to fit";
        }
        String sure = "save " + saving(today, settled) + period() + " with nothing lost";
        if (further.isEmpty()) {
            return settled.equals(today) ? "Decide: change nothing yet" : "Decide: " + sure + ", or change nothing";
        }
        String more = saving(settled, further.get());
        return settled.equals(today)
                ? "Decide: change nothing, or save " + more + period() + " with some risk"
                : "Decide: " + sure + ", or " + more + " more with some risk";
    }

    private Slide.Option unchanged() {
        Step today = plan.first();
        Slide.Figure saving = Double.isNaN(today.cost())
                ? new Slide.Figure("Too long", "It cannot be sent")
                : new Slide.Figure(
                        "$0",
                        "saved.\n"
                                + (plan.hasMonth()
                                        ? "It still costs " + monthly(today)
                                        : "The calls cost what they did")
                                + ".");
        return new Slide.Option(
                "Change nothing",
                today.equals(plan.advised()),
                verdict(today),
                saving,
                Double.isNaN(today.cost()) ? List.of() : List.of("None."),
                List.of("None."));
    }

    private Slide.Option option(String name, Step from, Step to, Details details) {
        List<Step> taken = plan.steps().stream()
                .filter(step -> step.rung().compareTo(from.rung()) > 0
                        && step.rung().compareTo(to.rung()) <= 0
                        && (step.advised() || step.equals(to)))
                .toList();
        boolean onTop = !from.equals(plan.first());
        Slide.Figure saving = Double.isNaN(from.cost())
                ? new Slide.Figure("It fits", "and costs " + monthly(to))
                : new Slide.Figure(
                        saving(from, to),
                        (onTop ? "more saved" : "saved")
                                + period()
                                + (plan.hasMonth() ? ".\nIt then costs " + monthly(to) : "") + ".");
        Stream<String> risks = taken.stream()
                .map(step -> AdviceWords.risk(plan, step))
                .filter(risk -> !risk.isEmpty())
                .map(risk -> risk + ".");
        return new Slide.Option(
                name,
                to.equals(plan.advised()),
                verdict(to),
                saving,
                Stream.concat(
                                Stream.of(risks.collect(Collectors.joining(" ")))
                                        .filter(line -> !line.isEmpty()),
                                details.risks.stream())
                        .toList(),
                details.work.isEmpty()
                        ? taken.stream()
                                .map(step -> AdviceWords.work(plan, step) + ".")
                                .toList()
                        : details.work);
    }

    private String verdict(Step step) {
        return step.equals(plan.advised()) ? "Advised" : step.advised() ? "" : "Not proven";
    }

    private String saving(Step from, Step to) {
        return NumberFormats.dollars(
                plan.hasMonth()
                        ? (from.costPerMonth() - to.costPerMonth()) * Traffic.MONTHS_PER_YEAR
                        : from.cost() - to.cost());
    }

    private String period() {
        return plan.hasMonth() ? " a year" : " on these calls";
    }

    private static String monthly(Step step) {
        return NumberFormats.dollars(step.costPerMonth()) + " a month";
    }
}
