package dev.capc.recorder.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/** Headers and queries are never logged. This takes keys out of what is: a prompt or a reply may repeat one. */
final class Secrets {
    private static final String MASK = "[key]";
    /** Shorter keys are the dummies that local servers take, and masking "x" would wreck a prompt. */
    private static final int SHORTEST = 8;

    private static final String SECRET_WORD =
            "(auth|authorization|(?<!port)key|token|secret|cookie|password|credentials?|signature|(?<![a-z])sig|jwt)";

    /** A name that ends in such a word carries a secret. One that only holds it, as x-auth-provider does, may not. */
    private static final Pattern CARRIER = Pattern.compile("(?i).*" + SECRET_WORD + "s?([_-]?(\\d+|id|value))?");

    private static final Pattern POSSIBLE_CARRIER = Pattern.compile("(?i).*" + SECRET_WORD + ".*");
    private static final Pattern RANDOM = Pattern.compile(".*(?=[A-Za-z]*\\d)[A-Za-z\\d]{12}.*");
    private static final Pattern FIELD =
            Pattern.compile("(?i)authorization(_token)?|(x[_-](goog[_-])?)?api[_-]?key|access_token|cookie");
    private static final Pattern KEY = Pattern.compile("(?<![\\w+/-])(sk-[\\w-]{32,}|AIza[\\w-]{35})");
    private static final Pattern KEY_PARAMETER = Pattern.compile("([?&]key=)[\\w%.~+/=-]{8,}");

    private final Set<String> values =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    Secrets(HttpUrl url, Headers headers) {
        for (int i = 0; i < url.querySize(); i++) {
            add(url.queryParameterName(i), Objects.requireNonNullElse(url.queryParameterValue(i), ""));
        }
        for (int i = 0; i < headers.size(); i++) {
            add(headers.name(i), headers.value(i));
        }
    }

    private void add(String name, String value) {
        if (CARRIER.matcher(name).matches()
                || (POSSIBLE_CARRIER.matcher(name).matches()
                        && RANDOM.matcher(value).matches())) {
            boolean cookies = name.equalsIgnoreCase("cookie");
            for (String part : cookies ? value.split(";", -1) : new String[] {value}) {
                // After a cookie's name, or a scheme such as Bearer.
                String secret =
                        part.substring(part.indexOf(cookies ? '=' : ' ') + 1).strip();
                if (secret.length() >= SHORTEST) {
                    values.add(secret);
                }
            }
        }
    }

    String mask(String text) {
        String masked = text;
        for (String value : values) {
            masked = masked.replace(value, MASK);
        }
        if (masked.contains("sk-") || masked.contains("AIza")) {
            masked = KEY.matcher(masked).replaceAll(MASK);
        }
        return masked.contains("key=") ? KEY_PARAMETER.matcher(masked).replaceAll("$1" + MASK) : masked;
    }

    /** Changes containers in place. */
    JsonNode mask(JsonNode node) {
        if (node instanceof ObjectNode object) {
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                boolean secret = field.getValue().isTextual()
                        && FIELD.matcher(field.getKey()).matches();
                field.setValue(secret ? TextNode.valueOf(MASK) : mask(field.getValue()));
            }
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, mask(array.get(i)));
            }
        }
        return node.isTextual() ? TextNode.valueOf(mask(node.asText())) : node;
    }
}
