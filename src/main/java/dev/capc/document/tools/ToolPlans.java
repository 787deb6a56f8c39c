package dev.capc.document.tools;

import dev.capc.advice.Adviser;
import dev.capc.cost.Scenario;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Deferral;
import dev.capc.support.InputException;
import dev.capc.tools.Loadout;
import dev.capc.tools.ToolPlan;
import java.util.Optional;

/** The tool plan of a prepared prompt. */
public final class ToolPlans {
    private ToolPlans() {}

    /** Empty unless it has tools that could be deferred. */
    public static Optional<ToolPlan> of(PreparedPrompt subject, Scenario scenario) {
        if (!(subject instanceof PreparedDocument document)) {
            return Optional.empty();
        }
        Model model = scenario.model();
        return document.prompt()
                .tools(document.setup())
                .map(index -> new ToolPlan(
                        index,
                        document.setup().tools(),
                        scenario,
                        document.prompt()
                                .ownApi()
                                .map(api -> Deferral.of(model, api))
                                .orElseGet(() -> Deferral.of(model)),
                        document.sizes(scenario, 1)));
    }

    /** The best split under each lifetime that advice may choose, and of those the cheapest. */
    public static Optional<Loadout> best(PreparedPrompt subject, Scenario scenario) {
        return scenario.underEachLifetime().stream()
                .flatMap(lasting -> of(subject, lasting).stream())
                .map(Loadout::best)
                .reduce((shorter, longer) -> Adviser.saves(
                                longer.split().costPerCall(),
                                shorter.split().costPerCall(),
                                ToolPlan.WORTH_A_LONGER_LIFETIME)
                        ? longer
                        : shorter);
    }

    /** For a command that has no use without tools. */
    public static InputException noTools(String name) {
        return new InputException(
                name, "has no tools to defer: give a tool catalogue, or a request body whose tools are all loaded");
    }
}
