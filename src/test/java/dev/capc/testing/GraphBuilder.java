package dev.capc.testing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Writes small graphs in graphify's format. */
public final class GraphBuilder {
    private final ObjectNode root = Json.object().put("directed", false);
    private final ArrayNode nodes = root.putArray("nodes");
    private final ArrayNode links = root.putArray("links");

    /** Three functions in two files under {@code repo}, and a test. */
    public static Path shop(Path folder) throws IOException {
        Path app = Files.createDirectories(folder.resolve("repo/app"));
        Files.writeString(
                app.resolve("pay.py"),
                "def refund(order):\n    # give the customer their money back\n" + "    pass\n".repeat(58)
                        + "def charge(card):\n    pass\n");
        Files.writeString(app.resolve("mail.py"), "import smtplib\ndef send_email(to):\n    smtplib.SMTP().send(to)\n");
        return new GraphBuilder()
                .node("refund()", "app/pay.py", 1, 0)
                .node("charge()", "app/pay.py", 61, 0)
                .node("send_email()", "app/mail.py", 2, 0)
                .node("test_refund()", "tests/test_pay.py", 1, 1)
                .edge("refund()", "send_email()", "INFERRED")
                .edge("test_refund()", "refund()", "EXTRACTED")
                .write(folder.resolve("graph.json"));
    }

    /** The label is also the id. */
    public GraphBuilder node(String label, String file, int line, int community) {
        nodes.addObject()
                .put("id", label)
                .put("label", label)
                .put("file_type", file.endsWith(".md") ? "document" : "code")
                .put("source_file", file)
                .put("source_location", "L" + line)
                .put("community", community);
        return this;
    }

    public GraphBuilder nodes(int count, String file) {
        IntStream.range(0, count).forEach(i -> node("n" + nodes.size(), file, i + 1, 0));
        return this;
    }

    public GraphBuilder edge(String from, String to, String confidence) {
        links.addObject()
                .put("source", from)
                .put("target", to)
                .put("relation", "calls")
                .put("confidence", confidence);
        return this;
    }

    public Path write(Path file) {
        UserFiles.write(file, root.toString());
        return file;
    }
}
