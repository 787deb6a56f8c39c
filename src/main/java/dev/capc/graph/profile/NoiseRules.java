package dev.capc.graph.profile;

import dev.capc.graph.read.SourcePaths;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells tests, build output, other people's code and translations by their paths. */
final class NoiseRules {
    /** Nodes that share a line of the profile, and why. */
    record Group(String path, Folder.Kind kind, String reason) {}

    private static final Map<String, Set<String>> FOLDERS = Map.of(
            "Tests",
                    Set.of(
                            "test",
                            "tests",
                            "__tests__",
                            "__mocks__",
                            "__snapshots__",
                            "spec",
                            "e2e",
                            "cypress",
                            "fixtures",
                            "testdata"),
            "Build output", Set.of("build", "dist", "target", "obj", "__pycache__", ".next", "htmlcov", "graphify-out"),
            "Vendored code",
                    Set.of(
                            "vendor",
                            "vendored",
                            "_vendor",
                            "third_party",
                            "third-party",
                            "node_modules",
                            "site-packages",
                            "venv",
                            ".venv"),
            "Generated code", Set.of("generated", "__generated__", "generated-sources"));
    private static final Pattern TEST_FILE = Pattern.compile(
            "test_.*\\.py|conftest\\.py|.*_test\\.\\w+|.*\\.(test|spec)\\.\\w+|.*[a-z]Tests?\\.(java|kt|cs|swift|scala)");
    private static final Pattern GENERATED_FILE =
            Pattern.compile(".*(\\.min\\.(js|css)|_pb2(_grpc)?\\.py|\\.pb\\.go|\\.generated\\.\\w+)");
    private static final Pattern LANGUAGE_FOLDER =
            Pattern.compile("(?i)((?:.*/)?(?:docs?|documentation|i18n)/)(([a-z]{2})(?:[-_][a-z]{2,4})?)/.*");
    private static final Set<String> LANGUAGES = Set.of(Locale.getISOLanguages());

    private final String root;
    private final Map<String, Set<String>> languagesByFolder = new HashMap<>();

    NoiseRules(Collection<String> files) {
        // A checkout in /home/me/build is not build output: only what lies below the repository's root is judged.
        String absoluteRoot = SourcePaths.commonFolder(
                files.stream().filter(SourcePaths::isAbsolute).toList());
        root = absoluteRoot.isEmpty() ? SourcePaths.commonFolder(files) : absoluteRoot;
        files.forEach(file -> language(file)
                .ifPresent(match -> languagesByFolder
                        .computeIfAbsent(match.group(1), folder -> new HashSet<>())
                        .add(match.group(2))));
    }

    /** Empty for ordinary source. */
    Optional<Group> of(String file) {
        return noiseFolder(file).or(() -> translation(file)).or(() -> noiseFile(SourcePaths.name(file)));
    }

    private Optional<Group> noiseFolder(String file) {
        int start = file.startsWith(root) ? root.length() : 0;
        for (int end = file.indexOf('/', start); end >= 0; start = end + 1, end = file.indexOf('/', start)) {
            String step = file.substring(start, end);
            for (Map.Entry<String, Set<String>> kind : FOLDERS.entrySet()) {
                if (kind.getValue().contains(step.toLowerCase(Locale.ROOT))) {
                    return Optional.of(new Group(
                            file.substring(0, end),
                            Folder.Kind.NOISE,
                            kind.getKey() + ": the folder is named “" + step + "”."));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Group> noiseFile(String name) {
        if (TEST_FILE.matcher(name).matches()) {
            return Optional.of(new Group(
                    "(test files)", Folder.Kind.NOISE, "Tests beside the code, named like x.test.ts or test_x.py."));
        }
        return GENERATED_FILE.matcher(name).matches()
                ? Optional.of(new Group(
                        "(generated files)", Folder.Kind.NOISE, "Generated code, named like x.min.js or x_pb2.py."))
                : Optional.empty();
    }

    /** One folder named like a language may be anything; several side by side are translations. */
    private Optional<Group> translation(String file) {
        return language(file).flatMap(match -> {
            Set<String> languages = languagesByFolder.getOrDefault(match.group(1), Set.of());
            // With no English folder, the original may lie in the docs folder itself, or be any of these.
            boolean original = match.group(3).equalsIgnoreCase("en");
            return languages.size() < 2
                    ? Optional.empty()
                    : Optional.of(new Group(
                            match.group(1) + match.group(2),
                            original ? Folder.Kind.SOURCE : Folder.Kind.TRANSLATION,
                            (original ? "The English original" : "A translation") + ", among docs in "
                                    + languages.size() + " languages."));
        });
    }

    private static Optional<Matcher> language(String file) {
        Matcher match = LANGUAGE_FOLDER.matcher(file);
        return match.matches() && LANGUAGES.contains(match.group(3).toLowerCase(Locale.ROOT))
                ? Optional.of(match)
                : Optional.empty();
    }
}
