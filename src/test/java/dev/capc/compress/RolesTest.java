package dev.capc.compress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.compress.role.Role;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.testing.Shortened;
import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RolesTest {
    private static final Pattern RULE = Pattern.compile("(?i)\\b(never|must|always|do not)\\b");
    private static final Pattern PLACEHOLDER_OR_TAG =
            Pattern.compile("\\{\\{.*?}}|\\{%.*?%}|\\$?\\{\\w+}|</?[A-Za-z_]+>");
    private static final String HISTORY = "The line began in 1921 with one steamer.";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Weigh speed against comfort.",
                "Triangulate vague requests with the timetable.",
                "Refunds above 50 euros need a manager unless the boat sank.",
                "Fares live in `fares.csv`.",
                "Any empty field is skipped.",
                "Antworte immer auf Deutsch.",
                "Short sentences",
                "## Reply\n\n```json\n{\"boat\": \"Tern\"}\n```",
                "The question \"Which day?\" is never skipped.",
                "<documentation>\n* If the user asks for a leaflet:\n  - Confirm whether they want it printed\n  - Ask about large type\n</documentation>"
            })
    void aRuleOutlastsTheBackground(String rule) {
        assertThat(Shortened.of("guide.md", "You are a ferry guide.\n\n" + HISTORY + "\n\n" + rule + "\n")
                        .least())
                .contains(rule)
                .doesNotContain(HISTORY);
    }

    @Test
    void instructionsAroundALongReferenceStayWhileItIsCut() {
        Shortened prompt = Shortened.of(
                "wrapped.md",
                "Summarise the handbook below for a new driver.\n\n" + UserFiles.text(Samples.HANDBOOK)
                        + "\nWrite at most five bullets. Do not mention prices.\n");
        assertThat(prompt.share(Role.REFERENCE)).isGreaterThan(0.9);
        assertThat(prompt.at(8))
                .startsWith("Summarise the handbook below for a new driver.")
                .endsWith("Write at most five bullets. Do not mention prices.\n")
                .hasSizeLessThan(UserFiles.text(Samples.HANDBOOK).length() / 6);
    }

    @Test
    void aHelpCentreIsReferenceThoughItSaysMust() {
        String pages = IntStream.range(0, 60)
                .mapToObj(
                        i -> "## Permit " + i + "\n\nPermit " + i + " covers boats of up to " + (i + 4)
                                + " metres. You must renew it each spring. The fee is paid at the harbour office. Late renewals cost double.\n\n")
                .collect(Collectors.joining());
        assertThat(Shortened.of("permits.md", pages).share(Role.REFERENCE)).isGreaterThan(0.99);
    }

    @Test
    void aManualIsReferenceThoughItIsAllCommands() {
        String steps = "1. Open the ticket app.\n2. Select a crossing.\n3. Pay with a card.\n\n";
        assertThat(Shortened.of(
                                "booking.md",
                                "# Booking\n\nThis guide shows how to book.\n\n" + steps
                                        + "See [refunds](refunds.md).\n")
                        .share(Role.REFERENCE))
                .isEqualTo(1);
        assertThat(Shortened.of(
                                "booking.md",
                                "# Booking\n\n" + steps
                                        + "Never book for the user without asking. Link to [refunds](refunds.md) and [fares](fares.md).\n")
                        .share(Role.INSTRUCTIONS))
                .isEqualTo(1);
    }

    @Test
    void aTextIsNotCutToTheHeadingOfItsOneBlock() {
        String text = "# Report\n\n```\n" + "pier depth tide\n".repeat(400) + "```\n";
        assertThat(Shortened.of("report.md", text).at(2)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tau-airline.md",
                "gemini-cli.md",
                "openhands-system.j2",
                "openhands-swe.j2",
                "chat.prompty",
                "issue.prompt.yml",
                "mini-swe.yaml",
                "messages.json",
                "chat-request.json"
            })
    void realInstructionsKeepTheirRulesPlaceholdersAndTags(String name) {
        SourceText source =
                DocumentReader.read(SharedData.path("prompts/" + name)).source();
        String halved = Shortened.of(source).at(2);
        assertThat(RULE.matcher(halved).results().count()).isGreaterThanOrEqualTo((long)
                Math.ceil(0.95 * RULE.matcher(source.text()).results().count()));
        assertThat(PLACEHOLDER_OR_TAG.matcher(halved).results().map(MatchResult::group))
                .containsExactlyElementsOf(PLACEHOLDER_OR_TAG
                        .matcher(source.text())
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void realHelpCentresAndArticlesAreReference() {
        Stream.concat(
                        Stream.of("dmv", "va").map(name -> SharedData.path("helpdesk/" + name + ".md")),
                        QaSet.NAMES.stream().flatMap(set -> SharedData.files("qa/" + set, ".txt").stream()))
                .forEach(file -> assertThat(
                                Shortened.of(DocumentReader.read(file).source()).share(Role.REFERENCE))
                        .as("%s", file)
                        .isGreaterThan(0.99));
    }
}
