package dev.capc.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Writes the sample's {@code graph.json}, in graphify's format, from the frozen sources beside it. Declarations come
 * from the Java parser. Calls and uses are matched by name, and so are INFERRED. Each file is one community.
 */
public final class SampleGraphMaker extends TreeScanner<Void, String> {
    private final Map<String, ObjectNode> nodes = new LinkedHashMap<>();
    private final Map<String, ObjectNode> links = new LinkedHashMap<>();
    private final Map<String, Set<String>> declared = new HashMap<>();
    private final Set<List<String>> mentions = new LinkedHashSet<>();
    private SourcePositions positions;
    private CompilationUnitTree unit;
    private String file;
    private int community = -1;

    public static void main(String[] args) throws IOException {
        Path source = AppFolders.sample("graph/source");
        SampleGraphMaker maker = new SampleGraphMaker();
        try (Stream<Path> files = Files.walk(source)) {
            for (Path path : files.filter(Files::isRegularFile).sorted().toList()) {
                maker.parse(source.relativize(path).toString().replace('\\', '/'), Files.readString(path));
            }
        }
        maker.linkMentions();
        UserFiles.write(
                source.resolveSibling("graph.json"),
                "{\"directed\":false,\"multigraph\":false,\"graph\":{},\"nodes\":[\n" + lines(maker.nodes)
                        + "\n],\"links\":[\n" + lines(maker.links) + "\n]}\n");
    }

    private static String lines(Map<String, ObjectNode> items) {
        return items.values().stream().map(ObjectNode::toString).collect(Collectors.joining(",\n"));
    }

    private void parse(String path, String text) throws IOException {
        JavaFileObject input =
                new SimpleJavaFileObject(URI.create("string:///Sample.java"), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreErrors) {
                        return text;
                    }
                };
        JavacTask task =
                (JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, null, null, null, List.of(input));
        positions = Trees.instance(task).getSourcePositions();
        unit = task.parse().iterator().next();
        file = path;
        community++;
        scan(unit.getTypeDecls(), "");
    }

    @Override
    public Void visitClass(ClassTree type, String owner) {
        String name = type.getSimpleName().toString();
        return super.visitClass(type, name.isEmpty() ? owner : declare(type, owner, name, name, "contains"));
    }

    @Override
    public Void visitMethod(MethodTree method, String owner) {
        String name = method.getName().toString();
        return super.visitMethod(
                method, name.equals("<init>") ? owner : declare(method, owner, name, "." + name + "()", "method"));
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, String owner) {
        if (call.getMethodSelect() instanceof IdentifierTree name) {
            mentions.add(List.of(owner, "calls", name.toString()));
        } else if (call.getMethodSelect() instanceof MemberSelectTree member) {
            mentions.add(List.of(owner, "calls", member.getExpression() + "_" + member.getIdentifier()));
        }
        return super.visitMethodInvocation(call, owner);
    }

    @Override
    public Void visitIdentifier(IdentifierTree name, String owner) {
        if (Character.isUpperCase(name.getName().charAt(0))) {
            mentions.add(List.of(owner.split("_", -1)[0], "uses", name.toString()));
        }
        return null;
    }

    private String declare(Tree tree, String owner, String name, String label, String relation) {
        String id = owner.isEmpty() ? name : owner + "_" + name;
        nodes.putIfAbsent(
                id,
                Json.object()
                        .put("id", id)
                        .put("label", label)
                        .put("file_type", "code")
                        .put("source_file", file)
                        .put(
                                "source_location",
                                "L" + unit.getLineMap().getLineNumber(positions.getStartPosition(unit, tree)))
                        .put("community", community));
        Stream.of(name, id)
                .forEach(key ->
                        declared.computeIfAbsent(key, unused -> new HashSet<>()).add(id));
        if (!owner.isEmpty()) {
            link(owner, relation, id, "EXTRACTED");
        }
        return id;
    }

    private void linkMentions() {
        for (List<String> mention : mentions) {
            Set<String> targets = declared.getOrDefault(mention.get(2), Set.of());
            if (targets.size() == 1 && !targets.contains(mention.get(0))) {
                link(mention.get(0), mention.get(1), targets.iterator().next(), "INFERRED");
            }
        }
    }

    private void link(String from, String relation, String to, String confidence) {
        links.putIfAbsent(
                from + " " + to,
                Json.object()
                        .put("source", from)
                        .put("target", to)
                        .put("relation", relation)
                        .put("confidence", confidence));
    }
}
