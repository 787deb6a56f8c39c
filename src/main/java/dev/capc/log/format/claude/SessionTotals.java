package dev.capc.log.format.claude;

import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.LogEntry;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to one session's calls what only its totals hold: the real output, sub-agents and side models. */
final class SessionTotals {
    /** One line of totals. Only a result has a {@code turn}. */
    private record Report(@Nullable LoggedCall turn, Map<String, LoggedCall> models) {
        Usage all() {
            return sum(models.values().stream().map(LoggedCall::total));
        }

        Usage own() {
            return turn == null ? Usage.NONE : turn.total();
        }

        /** A process that was started again counts from nothing, and then has not grown by its turn. */
        boolean continues(Report earlier) {
            return !models.isEmpty()
                    && !earlier.models.isEmpty()
                    && beyond(earlier.all().plus(own()), all()).equals(Usage.NONE);
        }

        double stated() {
            Charge charge = turn == null ? null : turn.charge();
            return charge == null ? 0 : Objects.requireNonNullElse(charge.stated(), 0.0);
        }
    }

    private final List<LoggedCall> calls;
    private final String session;

    private SessionTotals(String session, List<LoggedCall> calls) {
        this.session = session;
        this.calls = calls;
    }

    static List<LoggedCall> complete(List<LogEntry> responses, List<LogEntry> totals) {
        Map<String, List<LogEntry>> reported =
                totals.stream().collect(Collectors.groupingBy(LogEntry::node, TreeMap::new, Collectors.toList()));
        Map<String, List<LoggedCall>> bySession = new HashMap<>();
        List<LoggedCall> all = new ArrayList<>(responses.size());
        for (LogEntry response : responses) {
            (reported.containsKey(response.node())
                            ? bySession.computeIfAbsent(response.node(), key -> new ArrayList<>())
                            : all)
                    .add(response.call());
        }
        reported.forEach((session, lines) ->
                all.addAll(new SessionTotals(session, bySession.getOrDefault(session, new ArrayList<>()))
                        .completedBy(reports(lines))));
        return all;
    }

    /** Each once, smallest first. */
    private static List<Report> reports(List<LogEntry> lines) {
        Map<String, LoggedCall> turns = new HashMap<>();
        Map<String, Map<String, LoggedCall>> models = new TreeMap<>();
        for (LogEntry line : lines) {
            Map<String, LoggedCall> own = models.computeIfAbsent(line.call().id(), id -> new TreeMap<>());
            if (line.role() == LogEntry.Role.SUMMARY) {
                turns.put(line.call().id(), line.call());
            } else {
                own.put(line.call().model(), line.call());
            }
        }
        return models.entrySet().stream()
                .map(line -> new Report(turns.get(line.getKey()), line.getValue()))
                .sorted(Comparator.comparingDouble(
                        report -> report.all().prompt() + report.all().output()))
                .toList();
    }

    private List<LoggedCall> completedBy(List<Report> reports) {
        List<Report> finals = new ArrayList<>();
        for (Report report : reports) {
            finals.stream()
                    .filter(report::continues)
                    .reduce((first, second) -> second)
                    .ifPresent(finals::remove);
            finals.add(report);
        }
        Usage turns = sum(reports.stream().map(Report::own));
        Predicate<LoggedCall> main = call -> call.conversation().equals(session) || session.isEmpty();
        Usage missing = beyond(turns, sum(calls.stream().filter(main).map(SessionTotals::onOwnModel)));
        LoggedCall turn = reports.stream()
                .map(Report::turn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (turn != null && (missing.prompt() == 0 || finals.stream().allMatch(report -> report.models.isEmpty()))) {
            add(missing, turn, main);
        }
        finals.stream()
                .flatMap(report -> report.models.values().stream())
                .collect(Collectors.groupingBy(total -> known(total.model()), TreeMap::new, Collectors.toList()))
                .forEach((model, totals) -> addModel(model, totals, turn == null ? null : turns));
        double stated = finals.stream().mapToDouble(Report::stated).sum();
        // The cost is stated for the session, and only sums of it are ever shown.
        for (int i = 0; stated > 0 && i < calls.size(); i++) {
            double share = stated / calls.size();
            calls.set(i, calls.get(i).editCharge(charge -> charge.withStated(share)));
        }
        return calls;
    }

    /** @param turns null for a transcript, whose totals may be carried over from another session */
    private void addModel(String model, List<LoggedCall> totals, @Nullable Usage turns) {
        Usage seen = sum(calls.stream().map(call -> usedOn(model, call)));
        if (turns == null && seen.prompt() > 0) {
            return;
        }
        Usage all = sum(totals.stream().map(LoggedCall::total));
        Usage missing = beyond(all, seen);
        if (turns != null && all.written() >= turns.written()) {
            // Only a result's own usage tells the lifetime of writes.
            double longWrite = Math.min(missing.written(), Math.max(0, turns.longWrite() - seen.longWrite()));
            missing = new Usage(
                    missing.input(), missing.read(), missing.written() - longWrite, longWrite, missing.output(), 0);
        }
        Predicate<LoggedCall> onModel = call -> known(call.model()).equals(model);
        Predicate<LoggedCall> waiting = onModel.and(call -> call.caveats().contains(Caveat.OUTPUT_PLACEHOLDER));
        add(missing, totals.get(0), calls.stream().anyMatch(waiting) ? waiting : onModel);
    }

    /** Output alone belongs to calls that are listed. With input, there were others. */
    private void add(Usage missing, LoggedCall total, Predicate<LoggedCall> listed) {
        int[] places = IntStream.range(0, calls.size())
                .filter(i -> listed.test(calls.get(i)))
                .toArray();
        boolean unlisted = missing.prompt() > 0 || places.length == 0;
        long output = unlisted ? 0 : Math.round(missing.output());
        for (int i = 0; i < places.length; i++) {
            long share = output / places.length + (i < output % places.length ? 1 : 0);
            calls.set(
                    places[i],
                    calls.get(places[i])
                            .editCharge(
                                    charge -> charge.withUsage(charge.usage().plus(Usage.plain(0, (double) share))))
                            .withCaveat(Caveat.OUTPUT_PLACEHOLDER, false)
                            .withCaveat(Caveat.OUTPUT_SHARED, output > 0 && places.length > 1));
        }
        if (unlisted && !missing.equals(Usage.NONE)) {
            calls.add(total.editCharge(charge -> charge.withUsage(missing)));
        }
    }

    private static Usage onOwnModel(LoggedCall call) {
        return usedOn(known(call.model()), call);
    }

    private static Usage usedOn(String model, LoggedCall call) {
        Charge charge = call.charge();
        return charge == null
                ? Usage.NONE
                : sum(Stream.concat(Stream.of(new Charge.Step("", charge.usage())), charge.steps().stream())
                        .filter(step -> known(step.model().isEmpty() ? call.model() : step.model())
                                .equals(model))
                        .map(Charge.Step::usage));
    }

    /** Totals may name a model by its alias, and responses by its dated id. */
    private static String known(String model) {
        return Catalogue.builtIn().find(model).map(Model::id).orElse(model);
    }

    private static Usage sum(Stream<Usage> usages) {
        return usages.reduce(Usage.NONE, Usage::plus);
    }

    private static Usage beyond(Usage total, Usage seen) {
        double written = Math.max(0, total.written() - seen.written());
        double longWrite = Math.min(written, Math.max(0, total.longWrite() - seen.longWrite()));
        return new Usage(
                Math.max(0, total.input() - seen.input()),
                Math.max(0, total.read() - seen.read()),
                written - longWrite,
                longWrite,
                Math.max(0, total.output() - seen.output()),
                0);
    }
}
