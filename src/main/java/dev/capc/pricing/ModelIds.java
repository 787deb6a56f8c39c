package dev.capc.pricing;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings that gateways and clouds give a model's id. */
public final class ModelIds {
    /** "openrouter/anthropic/", an ARN up to its slash, "us-gov.anthropic.", "models/". */
    private static final Pattern PREFIX = Pattern.compile("^(.*/)?(([a-z-]+\\.)?(anthropic|openai|google)[.:])?");

    /** OpenRouter's ways to pick a host. Others, such as ":free" and ":online", have other prices. */
    private static final Pattern ROUTE = Pattern.compile("(:(nitro|floor|thinking|beta|exacto)|\\[1m]|@default)+$");

    private static final Pattern VERSION = Pattern.compile("-v\\d+(:\\d+)?(:\\d+k)?(?=@|$)");
    private static final Pattern DATE = Pattern.compile("[-@](\\d{8}|\\d{4}-\\d\\d-\\d\\d|latest)$");
    private static final Pattern NUMBER_FIRST = Pattern.compile("^claude-(\\d(?:[.-]\\d)?)-([a-z]+)$");
    private static final Pattern BEDROCK =
            Pattern.compile("(?:.*/)?(?:([a-z-]+)\\.)?(?:anthropic\\.claude|openai\\.gpt).*|arn:aws[a-z-]*:bedrock:.*");

    private ModelIds() {}

    /** The catalogue ids that it may stand for, the nearest first. */
    static List<String> candidates(String id) {
        String bare = without(without(without(id.strip().toLowerCase(Locale.ROOT), PREFIX), ROUTE), VERSION);
        String undated = without(bare, DATE);
        return List.of(id, bare, undated, NUMBER_FIRST.matcher(undated).replaceFirst("claude-$2-$1"));
    }

    private static String without(String id, Pattern part) {
        return part.matcher(id).replaceFirst("");
    }

    public static boolean isBedrock(String id) {
        return BEDROCK.matcher(id).matches();
    }

    /** Whether it is a Bedrock id that keeps calls in one region or geography, as all but a {@code global.} profile do. */
    static boolean isRegional(String id) {
        Matcher bedrock = BEDROCK.matcher(id);
        return bedrock.matches()
                && (id.contains("anthropic.") || id.contains("openai."))
                && !"global".equals(bedrock.group(1));
    }

    /** The user's own Bedrock id, or else the model's profile there. */
    public static String onBedrock(Model model) {
        if (isBedrock(model.requestId())) {
            return model.requestId();
        }
        String known = model.requests().bedrockId();
        return known.isEmpty() ? globalProfile(model.id()) : known;
    }

    public static String globalProfile(String id) {
        return "global.anthropic." + id;
    }
}
