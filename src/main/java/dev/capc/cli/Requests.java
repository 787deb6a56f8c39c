package dev.capc.cli;

import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.measure.run.LivePrompts;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.InputException;
import dev.capc.text.SourceText;
import dev.capc.workspace.UserPrices;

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

    static void print(Terminal terminal, CheckedRequest request) {
        terminal.out().print(request.json());
        terminal.out().flush();
        request.warnings().forEach(terminal::note);
    }
}
