package dev.capc.cli;

import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.Ratios;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.document.tools.ToolPlans;
import dev.capc.measure.run.LivePrompts;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.InputException;
import dev.capc.text.SourceText;
import dev.capc.tools.Loadout;
import dev.capc.tools.ToolPlan;
import dev.capc.workspace.UserPrices;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the commands that print a request share. */
final class Requests {
    private Requests() {}

    /** The format's usual model, unless one of its models was named. */
    static Scenario scenario(ScenarioOptions options, RequestFormat format) {
        Scenario chosen = options.scenario();
        if (format.serves(chosen.model())) {
            return chosen;
        }
        if (options.model != null) {
            throw new InputException(options.model + " does not take " + format.label() + " requests");
        }
        return options.applyTo(Scenario.of(UserPrices.current(format.usualModel())));
    }

    /** With no model given, a request body is priced on the one that it names, if the user's catalogue has it. */
    static Scenario scenario(ScenarioOptions options, RequestFormat format, SourceText source) {
        return LivePrompts.modelNamedIn(source)
                .filter(id -> options.model == null
                        && UserPrices.catalogue()
                                .find(id)
                                .filter(format::serves)
                                .isPresent())
                .map(id -> options.applyTo(Scenario.of(UserPrices.current(id))))
                .orElseGet(() -> scenario(options, format));
    }

    /** That of the model that was asked for, or else of the one that a request body names. */
    static RequestFormat ownFormat(ScenarioOptions options, SourceText source) {
        return RequestFormat.of(LivePrompts.modelNamedIn(source)
                .filter(id -> options.model == null)
                .flatMap(UserPrices.catalogue()::find)
                .orElseGet(() -> options.scenario().model()));
    }

    /** The tools as the plan splits them, or as a ratio does. It says so if deferring is not advised. */
    static Loadout loadout(DocumentSetup setup, Scenario scenario, @Nullable Double ratio, Consumer<String> notes) {
        Analysis analysis = Analysis.unswept(PreparedPrompt.of(setup, scenario.model()), scenario, List.of());
        ToolAdvice advice = Optional.ofNullable(analysis.tools()).orElseThrow(() -> ToolPlans.noTools(setup.name()));
        if (!advice.advised()) {
            notes.accept("Deferring is not advised here. " + AdviceWords.headline(analysis.plan()));
        }
        ToolPlan plan = advice.loadout().plan();
        return ratio == null ? advice.loadout() : new Loadout(plan, plan.at(Ratios.checked(ratio)));
    }

    static void print(Terminal terminal, CheckedRequest request) {
        terminal.out().print(request.json());
        terminal.out().flush();
        request.warnings().forEach(terminal::note);
    }
}
