package dev.capc.compress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.Shortened;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prompts are put together at random from units that each carry a number, and shortened to every length. */
class WholeUnitsTest {
    private static final List<String> ALWAYS_KEPT = List.of(
            "{{ slot@ | default('None. Ask.') }}",
            "{name@}",
            "${name@}",
            "{{{html@}}}",
            "\n{% if flag@ %}\nThe pier is shut. The road is open.\n{% else %}\nThe pier is open.\n{% endif %}\n",
            "\n{{#boats@}}\nA boat is due. Its name is {{name}}.\n{{/boats@}}\n");

    private static final List<String> WHOLE_OR_ABSENT = List.of(
            "The log held {\"unit@\": \"Gate shut. Ring first.\", \"tags\": [\"a. B\", \"c\"]} that day.",
            "The map is [unit@. Second part](https://example.com/a.B?c=D.) online.",
            "The notice was **unit@ has moved. It is by the church.** in chalk.",
            "The sign read <b>unit@ is closed. It opens in May.</b> in red.",
            "\n\n```python\nunit@ = 1\n\nprint('Done. Bye.')\n```\n\n",
            "\n\nThese are all the unit@ codes:\n\n- red\n- green\n- blue\n\n",
            "\n\n<example>\nIn: unit@ is late. It is raining.\nOut: wait\n</example>\n\n");

    private static String sentences(Random random, int count) {
        return Stream.generate(() -> "The " + Integer.toString(random.nextInt(90_000), 26) + " pier was built in "
                        + (1800 + random.nextInt(200)) + ".")
                .limit(count)
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void noRatioLeavesHalfOfAUnit(int longestFiller) {
        for (int seed = 0; seed < (longestFiller == 1 ? 60 : 8); seed++) {
            Random random = new Random(seed);
            String frontMatter = "---\nname: Pier. Guide.\nmodel: small\n---\n";
            StringBuilder text = new StringBuilder(frontMatter).append(seed % 2 == 0 ? "You are a guide. " : "");
            Map<String, String> units = new HashMap<>();
            List<String> kept = new ArrayList<>(List.of(frontMatter));
            for (int i = 10; i < 24; i++) {
                text.append(sentences(random, 1 + random.nextInt(longestFiller)))
                        .append(random.nextBoolean() ? " " : "\n\n");
                int kind = random.nextInt(4);
                if (kind == 0) {
                    kept.add(ALWAYS_KEPT.get(random.nextInt(ALWAYS_KEPT.size())).replace("@", "" + i));
                    text.append(kept.get(kept.size() - 1)).append(" ");
                } else if (kind == 1) {
                    text.append("\n\n<part")
                            .append(i)
                            .append(">\n")
                            .append(sentences(random, 3))
                            .append("\n</part")
                            .append(i)
                            .append(">\n\n");
                    kept.addAll(List.of("<part" + i + ">", "</part" + i + ">"));
                } else if (kind == 2) {
                    text.append("\n\n| Boat%d | Note |\n|---|---|\n| a%d | Slow. Old. |\n| b%d | Fast. New. |\n\n"
                            .formatted(i, i, i));
                    units.put("| a" + i, "| Boat%d | Note |\n|---|---|\n| a%d | Slow. Old. |".formatted(i, i));
                    units.put("| b" + i, "| Boat%d | Note |\n|---|---|\n".formatted(i));
                } else {
                    String unit = WHOLE_OR_ABSENT
                            .get(random.nextInt(WHOLE_OR_ABSENT.size()))
                            .replace("@", "" + i);
                    units.put("unit" + i, unit.strip());
                    text.append(unit).append(" ");
                }
            }
            List<String> versions = Shortened.of("pier.md", text.toString()).atEveryRatio();
            assertThat(versions).hasSizeGreaterThan(2).startsWith(text.toString());
            for (String version : versions) {
                kept.forEach(unit -> assertThat(version).contains(unit.strip()));
                units.forEach((mark, unit) -> assertThat(version.contains(unit) || !version.contains(mark))
                        .as("%s in %s", unit, version)
                        .isTrue());
                assertThat(count(version, "Ring first.")).isEqualTo(count(version, "The log held"));
                assertThat(count(version, "Second part")).isEqualTo(count(version, "The map is"));
                assertThat(count(version, "</b>")).isEqualTo(count(version, "<b>"));
                assertThat(count(version, "Out: wait")).isEqualTo(count(version, "<example>"));
                assertThat(count(version, "- green")).isEqualTo(count(version, "These are all"));
            }
        }
    }

    private static long count(String text, String piece) {
        return Pattern.compile(piece, Pattern.LITERAL).matcher(text).results().count();
    }
}
