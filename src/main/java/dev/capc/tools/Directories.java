package dev.capc.tools;

import dev.capc.provider.dialect.Deferral;
import dev.capc.text.search.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes what the prefix says of the deferred tools, so that the model knows what to search for. */
final class Directories {
    /** OpenAI advises under ten tools to a namespace. */
    private static final int NAMESPACE_SIZE = 9;

    private static final int LONGEST_NAME = 56;
    private static final int MOST_KINDS = 100;
    private static final int KINDS_OF_ONE_SERVER = 30;

    /** Under this many servers, their names say too little of what their tools do. */
    private static final int TELLING_SERVERS = 5;

    private static final Set<String> GENERAL_WORDS = Set.of(
            "get", "set", "list", "create", "update", "delete", "add", "remove", "post", "put", "patch", "all", "and",
            "for", "from", "the", "with", "mcp", "tool", "new");

    private Directories() {}

    static Deferral.Directory of(List<Tool> deferred, Deferral deferral) {
        if (deferred.isEmpty()) {
            return Deferral.Directory.EMPTY;
        }
        if (deferral == Deferral.NAMESPACES) {
            return new Deferral.Directory(namespaces(deferred), "");
        }
        return new Deferral.Directory(
                List.of(new Deferral.Group(
                        "", "", deferred.stream().map(Tool::name).toList())),
                line(deferred));
    }

    /** The sentence that names the kinds of tool: the servers, and where those are few, the commonest words in the tools' names. */
    static String line(List<Tool> deferred) {
        List<String> servers =
                commonest(deferred.stream().map(Tool::server).filter(server -> !server.isEmpty()), MOST_KINDS);
        List<String> words = commonest(
                deferred.stream()
                        .filter(tool -> servers.size() < TELLING_SERVERS
                                || tool.server().isEmpty())
                        .flatMap(Directories::words),
                KINDS_OF_ONE_SERVER);
        String kinds =
                Stream.concat(servers.stream(), words.stream()).distinct().collect(Collectors.joining(", "));
        return "More tools are available than are loaded. Search for one before saying that something cannot be done."
                + (kinds.isEmpty() ? "" : " They cover: " + kinds.replaceAll("\\s+", " ") + ".");
    }

    private static Stream<String> words(Tool tool) {
        List<String> words = new ArrayList<>();
        Terms.words(
                tool.ownName(),
                (start, end) -> words.add(tool.ownName().substring(start, end).toLowerCase(Locale.ROOT)));
        return words.stream()
                .filter(word ->
                        word.length() > 2 && Character.isLetter(word.charAt(0)) && !GENERAL_WORDS.contains(word))
                .distinct();
    }

    private static List<String> commonest(Stream<String> items, int most) {
        return items
                .collect(Collectors.groupingBy(item -> item, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingLong(each -> -each.getValue()))
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A large server is split evenly. The model loads by name, so a description lists its tools. */
    private static List<Deferral.Group> namespaces(List<Tool> deferred) {
        List<Deferral.Group> groups = new ArrayList<>();
        Set<String> taken = new HashSet<>(Set.of(
                "functions",
                "web",
                "python",
                "browser",
                "computer",
                "terminal",
                "container",
                "file_search",
                "image_gen",
                "multi_tool_use",
                "tool_search",
                "api_tool"));
        deferred.stream()
                .collect(Collectors.groupingBy(Tool::server, LinkedHashMap::new, Collectors.toList()))
                .forEach((server, tools) -> {
                    String plain = Tool.identifier(server).replaceAll("^_+|_+$", "");
                    String stem =
                            plain.isEmpty() ? "tools" : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
                    int parts = (tools.size() + NAMESPACE_SIZE - 1) / NAMESPACE_SIZE;
                    for (int part = 0; part < parts; part++) {
                        List<Tool> members =
                                tools.subList(part * tools.size() / parts, (part + 1) * tools.size() / parts);
                        String name = parts == 1 ? stem : stem + "_" + (part + 1);
                        for (int number = parts + 1; !taken.add(name); number++) {
                            name = stem + "_" + number;
                        }
                        groups.add(new Deferral.Group(
                                name,
                                members.stream().map(Tool::ownName).collect(Collectors.joining(", ")),
                                members.stream().map(Tool::name).toList()));
                    }
                });
        return groups;
    }
}
