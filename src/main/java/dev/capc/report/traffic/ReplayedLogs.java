package dev.capc.report.traffic;

import dev.capc.log.TrafficLog;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.Replay;
import dev.capc.report.chart.Chart;
import dev.capc.report.compare.ComparedLogs;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Measure;
import dev.capc.traffic.TrafficSetup;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.WhatIfRunner;
import dev.capc.traffic.spend.SpendProfile;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.Optional;

/** The logs of a workspace, read and mended once for all that a report or a deck says of them. */
public record ReplayedLogs(
        WhatIfRunner runner, LogPlan advice, SpendProfile profile, Chart spend, Optional<Comparison> comparison) {
    /** Empty when the workspace has no log. */
    public static Optional<ReplayedLogs> of(Workspace workspace, Progress progress) {
        TrafficSetup setup = workspace.traffic();
        if (setup.logs().isEmpty()) {
            return Optional.empty();
        }
        TrafficLog log = new LogReader()
                .read(setup.logs().stream().map(FileReference::require).toList(), progress);
        Catalogue catalogue = workspace.catalogue().withDeployments(UserPrices.deployments());
        Replay replay = new Replay(log, catalogue, workspace.scenario().model(), UserPrices.date(), progress);
        WhatIfRunner runner = new WhatIfRunner(replay, catalogue, UserPrices.date());

        return Optional.of(new ReplayedLogs(
                runner,
                runner.advise(workspace.scenario(), progress),
                new SpendProfile(replay, progress),
                TrafficCharts.byDay(replay, CallTable.of(replay), Measure.COST),
                ComparedLogs.in(workspace, replay).map(logs -> logs.compare(progress))));
    }
}
