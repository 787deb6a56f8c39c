package dev.capc.testing;

import dev.capc.compress.Ranking;
import dev.capc.compress.role.Role;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.document.review.RoleSection;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A text and all that compression can make of it. */
public record Shortened(RankedPrompt prompt) {
    public static Shortened of(String name, String text) {
        return of(DocumentReader.read(name, name, text.getBytes(StandardCharsets.UTF_8))
                .source());
    }

    public static Shortened of(SourceText source) {
        return new Shortened(RankedPrompt.of(DocumentSetup.of(source), Samples.SONNET, Progress.NONE));
    }

    public String at(double ratio) {
        return new PromptExport(prompt, Scenario.of(Samples.SONNET), Strategy.CAPC, ratio, null)
                .inOrder()
                .text();
    }

    public String least() {
        return prompt.compressor().ranking().text(0).text();
    }

    /** Every text that some ratio gives, from the whole down. */
    public List<String> atEveryRatio() {
        List<String> texts = new ArrayList<>();
        Ranking ranking = prompt.compressor().ranking();
        for (int budget = prompt.compressor().indexed().tokens(); budget >= 0; ) {
            Ranking.Compressed kept = ranking.text(budget);
            texts.add(kept.text());
            budget = kept.tokens() > budget ? -1 : kept.tokens() - 1;
        }
        return texts.stream().distinct().toList();
    }

    /** Of the text's tokens. */
    public double share(Role role) {
        List<RoleSection> sections = RoleSection.of(prompt.compressor());
        return sections.stream()
                        .filter(section -> section.role() == role)
                        .mapToDouble(RoleSection::tokens)
                        .sum()
                / sections.stream().mapToInt(RoleSection::tokens).sum();
    }
}
