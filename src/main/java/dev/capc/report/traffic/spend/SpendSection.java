package dev.capc.report.traffic.spend;

import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.traffic.spend.ContextCurve;
import dev.capc.traffic.spend.SpendProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a log's money goes, for the report and the terminal. */
public final class SpendSection {
    private static final int LISTED = 10;

    private SpendSection() {}

    /**
     * Empty when the log holds no messages.
     *
     * @param withText whether files, commands and the opening words of blocks may be shown
     */
    public static Optional<Section> of(SpendProfile profile, boolean withText) {
        return SpendWords.headline(profile).map(headline -> {
            List<Chart> charts = new ArrayList<>(List.of(
                    SpendCharts.icicle(profile, SpendNode.of(profile, withText)),
                    SpendCharts.byKind(profile),
                    SpendCharts.bySize(profile)));
            List<Table> tables = new ArrayList<>(List.of(
                    SpendTables.parts(profile),
                    SpendTables.blocks("Costliest blocks", profile.dearestBlocks(null, LISTED), withText)));
            if (profile.hasConversations()) {
                charts.add(SpendCharts.context(
                        ContextCurve.of(profile.conversations().get(0).conversation(), profile.replay()), profile));
                tables.add(SpendTables.conversations(profile, LISTED));
            }
            return new Section("Traffic: where the money goes", headline + ".", charts, tables, List.of());
        });
    }
}
