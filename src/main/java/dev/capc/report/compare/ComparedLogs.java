package dev.capc.report.compare;

import dev.capc.advice.PlanInUse;
import dev.capc.log.TrafficLog;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.traffic.TrafficSetup;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.compare.Side;
import dev.capc.workspace.PlanFile;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a workspace's logs are compared with: an earlier log, or else the control arm of their own trial. */
public record ComparedLogs(
        Replay replay,
        @Nullable FileReference earlier,
        @Nullable FileReference plan,
        List<Model> models,
        Model unnamed) {
    /** Empty when there is nothing to compare. */
    public static Optional<ComparedLogs> in(Workspace workspace, Replay replay) {
        TrafficSetup setup = workspace.traffic();
        return setup.earlier() == null && !Comparison.isTrial(replay.log())
                ? Optional.empty()
                : Optional.of(new ComparedLogs(
                        replay,
                        setup.earlier(),
                        setup.plan(),
                        workspace.models(),
                        workspace.scenario().model()));
    }

    public Comparison compare(Progress progress) {
        Catalogue catalogue = Catalogue.builtIn().with(models).withDeployments(UserPrices.deployments());
        PlanInUse tried = plan == null ? null : new PlanInUse(PlanFile.read(plan.require()), catalogue);
        if (earlier == null) {
            return Comparison.ofArms(replay, tried, progress);
        }
        TrafficLog before = new LogReader().read(List.of(earlier.require()), progress);
        return Comparison.of(
                Side.of(new Replay(before, catalogue, unnamed, UserPrices.date(), progress)),
                Side.of(replay),
                tried,
                progress);
    }
}
