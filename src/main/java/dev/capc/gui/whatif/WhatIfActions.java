package dev.capc.gui.whatif;

import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.NamedScenario;
import dev.capc.document.analysis.RobustnessCase;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.workspace.UserPrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the What-if pane's buttons do to the workspace. A pin's row is its place in the table, after the present scenario. */
record WhatIfActions(Session session) {
    void apply(RobustnessCase change) {
        session.edit(workspace -> workspace.editScenario(change::applyTo));
    }

    void use(Scenario scenario) {
        session.edit(workspace -> workspace.editScenario(old -> scenario));
    }

    void restoreTerms() {
        session.edit(workspace -> workspace.editScenario(scenario -> {
            Model listed = workspace
                    .catalogue()
                    .require(scenario.model().id())
                    .on(UserPrices.date())
                    .namedAs(scenario.model().requestId());
            return scenario.withModel(listed)
                    .withHitModel(HitModel.defaultFor(listed))
                    .withFreeTtl();
        }));
    }

    void pin(String name, Analysis analysis) {
        if (name.isBlank()) {
            throw new InputException("Give the scenario a name");
        }
        session.edit(workspace -> workspace.withPinned(Stream.concat(
                        workspace.pinned().stream(),
                        Stream.of(workspace.documents().choiceIn(name.strip(), analysis)))
                .toList()));
    }

    void usePinned(int row) {
        pinAt(row)
                .ifPresent(pin -> session.edit(workspace -> workspace
                        .editScenario(old -> pin.scenario())
                        .editDocuments(documents -> documents.choose(pin.strategy(), pin.ratio()))));
    }

    void unpin(int row) {
        pinAt(row)
                .ifPresent(pin -> session.edit(workspace -> {
                    List<NamedScenario> rest = new ArrayList<>(workspace.pinned());
                    rest.remove(pin);
                    return workspace.withPinned(rest);
                }));
    }

    private Optional<NamedScenario> pinAt(int row) {
        return session.workspace().pinned().stream().skip(row - 1L).findFirst();
    }
}
