package dev.capc.cli;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.log.read.LogReader;
import dev.capc.replay.Replay;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.traffic.plan.LogWorkload;
import dev.capc.traffic.plan.WhatIfRunner;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** A log that a command was given in place of a document. Its dearest prompt is the document, with the log's traffic and questions. */
record LogInput(Replay replay, LogWorkload workload) {
    /** @param ratios the only ones that compression may choose; none for any */
    static LogInput read(
            Path log,
            ScenarioOptions options,
            MethodOptions method,
            QuestionOptions questions,
            List<Double> ratios,
            Terminal terminal) {
        if (options.traffic.log != null) {
            throw new InputException(log.toString(), "is a log, which has its own traffic, so --traffic has no use");
        }
        Scenario given = options.scenario();
        Replay replay = new Replay(
                new LogReader().read(List.of(log), Progress.NONE),
                UserPrices.catalogue(),
                given.model(),
                UserPrices.date(),
                Progress.NONE);
        ReplayWarnings.of(replay).forEach(terminal::note);
        double callsPerDay =
                options.traffic.callsPerDay != null || replay.span().isEmpty()
                        ? given.traffic().callsPerDay()
                        : 0;
        UnaryOperator<DocumentSetup> prepare = logged -> logged.source() == null
                ? logged
                : questions.applyTo(
                        method.setup(logged.source())
                                .withTools(logged.tools())
                                .withPast(logged.past())
                                .withQuestions(logged.questionsName(), logged.questions()),
                        terminal);
        LogWorkload workload = new WhatIfRunner(replay, UserPrices.catalogue(), UserPrices.date())
                .workload(
                        new LogWorkload.Context(
                                given, UserPrices.catalogue(), UserPrices.date(), ratios, prepare, callsPerDay),
                        Progress.NONE);
        workload.document().notes().forEach(terminal::note);
        return new LogInput(replay, workload);
    }
}
