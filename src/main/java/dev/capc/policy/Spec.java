package dev.capc.policy;

import dev.capc.support.InputException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A policy's name and settings, written like {@code lifetime:ttl=1h}. */
public record Spec(String name, Map<String, String> settings) {
    public Spec {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    public static Spec of(PolicyKind kind) {
        return new Spec(kind.name(), Map.of());
    }

    public static Spec parse(String typed) {
        String[] halves = typed.strip().split(":", 2);
        Spec spec = new Spec(halves[0].strip().toLowerCase(Locale.ROOT), Map.of());
        for (String setting : halves.length < 2 || halves[1].isBlank() ? new String[0] : halves[1].split(",", -1)) {
            String[] pair = setting.split("=", 2);
            if (pair.length < 2 || pair[1].isBlank()) {
                throw new InputException("The policy \"" + typed + "\" must be written like lifetime:ttl=1h");
            }
            spec = spec.with(pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip());
        }
        return spec;
    }

    public Spec with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(key, value);
        return new Spec(name, more);
    }

    public Spec with(String key, double value) {
        return with(key, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    public String text(String key) {
        String value = settings.get(key);
        if (value == null) {
            throw new InputException("The policy " + name + " needs " + key + "=…");
        }
        return value;
    }

    public String text(String key, String otherwise) {
        return settings.getOrDefault(key, otherwise);
    }

    public double number(String key, double least, double most) {
        try {
            double value = Double.parseDouble(text(key));
            InputException.requireRange("The policy " + name + "'s " + key, value, least, most);
            return value;
        } catch (NumberFormatException e) {
            throw new InputException(
                    "The policy " + name + "'s " + key + " must be a number, not \"" + text(key) + "\"");
        }
    }

    public double number(String key, double least, double most, double otherwise) {
        return settings.containsKey(key) ? number(key, least, most) : otherwise;
    }

    /** A setting that names one of an enum's constants in lower case. */
    public <E extends Enum<E>> E choice(String key, E otherwise) {
        List<E> choices = List.of(otherwise.getDeclaringClass().getEnumConstants());
        return choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(text(key, otherwise.name())))
                .findFirst()
                .orElseThrow(() -> new InputException("The policy " + name + "'s " + key + " must be one of "
                        + choices.toString().toLowerCase(Locale.ROOT)));
    }

    public Spec with(String key, Enum<?> choice) {
        return with(key, choice.name().toLowerCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return settings.isEmpty()
                ? name
                : settings.entrySet().stream()
                        .map(setting -> setting.getKey() + "=" + setting.getValue())
                        .collect(Collectors.joining(",", name + ":", ""));
    }
}
