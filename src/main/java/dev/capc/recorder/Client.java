package dev.capc.recorder;

import dev.capc.pricing.Provider;
import dev.capc.recorder.relay.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A program that can be pointed at the recorder, and how. */
public enum Client {
    ANTHROPIC(
            "Anthropic",
            "api.anthropic.com",
            "ANTHROPIC_BASE_URL",
            "new Anthropic({ baseURL: \"%s\" })",
            "Anthropic(base_url=\"%s\")"),
    OPENAI("OpenAI", "api.openai.com", "OPENAI_BASE_URL", "new OpenAI({ baseURL: \"%s\" })", "OpenAI(base_url=\"%s\")"),
    GEMINI(
            "Gemini",
            "generativelanguage.googleapis.com",
            "GOOGLE_GEMINI_BASE_URL",
            "new GoogleGenAI({ httpOptions: { baseUrl: \"%s\" } })",
            "genai.Client(http_options={\"base_url\": \"%s\"})"),
    /** Only with an API key, since a signed call holds the host name that it was made for. */
    BEDROCK(
            "Bedrock",
            "bedrock-runtime.us-east-1.amazonaws.com",
            "AWS_ENDPOINT_URL_BEDROCK_RUNTIME",
            "new BedrockRuntimeClient({ endpoint: \"%s\", requestHandler: new NodeHttpHandler() })",
            "boto3.client(\"bedrock-runtime\", endpoint_url=\"%s\")"),
    CLAUDE_CODE("Claude Code", "api.anthropic.com", "ANTHROPIC_BASE_URL", "", "");

    /** Behind any other base URL, Claude Code otherwise sends every MCP tool whole, which raises the bill. */
    private static final String TOOL_SEARCH = "ENABLE_TOOL_SEARCH";

    public record Line(String where, String text) {}

    private final String label;
    private final String host;
    private final String variable;
    private final String node;
    private final String python;

    Client(String label, String host, String variable, String node, String python) {
        this.label = label;
        this.host = host;
        this.variable = variable;
        this.node = node;
        this.python = python;
    }

    public String label() {
        return label;
    }

    /** Its own provider's address. */
    public String home() {
        return "https://" + host;
    }

    /** Those whose calls the target can answer, as far as its address tells. A gateway may answer any. */
    public static List<Client> suiting(Target target) {
        if (target.path().endsWith("/openai") && target.base().host().equals(GEMINI.host)) {
            return List.of(OPENAI);
        }
        if (target.base().host().startsWith("bedrock-runtime")) {
            return List.of(BEDROCK);
        }
        List<Client> own = Stream.of(values())
                .filter(client -> client.host.equals(target.base().host()))
                .toList();
        return own.isEmpty() ? List.of(values()) : own;
    }

    /** False only at the address of a provider that has none of another's models. */
    static boolean mayServe(Target target, Provider provider) {
        String host = target.base().host();
        Provider own = host.equals(ANTHROPIC.host)
                ? Provider.ANTHROPIC
                : host.equals(OPENAI.host) ? Provider.OPENAI : host.equals(GEMINI.host) ? Provider.GEMINI : provider;
        return own == provider && !(provider == Provider.GEMINI && host.startsWith("bedrock-runtime"));
    }

    /** The first needs no change to the code. The OpenAI SDKs alone expect the API's version in the base URL. */
    public List<Line> lines(Target target, String recorder) {
        String url = this == OPENAI && target.path().isEmpty() ? recorder + "/v1" : recorder;
        Line shell = new Line(
                "Shell",
                this == CLAUDE_CODE
                        ? variable + "=" + url + " " + TOOL_SEARCH + "=true claude"
                        : "export " + variable + "=" + url);
        Line powerShell = new Line(
                "PowerShell",
                "$env:" + variable + " = \"" + url + "\""
                        + (this == CLAUDE_CODE ? "; $env:" + TOOL_SEARCH + " = \"true\"; claude" : ""));
        List<Line> lines =
                new ArrayList<>(List.of(System.getProperty("os.name").startsWith("Windows") ? powerShell : shell));
        if (this == CLAUDE_CODE) {
            lines.add(new Line(
                    "Settings",
                    "\"env\": { \"" + variable + "\": \"" + url + "\", \"" + TOOL_SEARCH + "\": \"true\" }"));
        } else {
            lines.add(new Line("Node", node.formatted(url)));
            lines.add(new Line("Python", python.formatted(url)));
        }
        return lines;
    }
}
