package dev.capc.conversation;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What is remembered of a block's text after the text has gone: hashes of the lines and names that it shows and, for a
 * tool call, what it acts on and what it had to copy from earlier blocks.
 */
public final class Gist {
    private static final int SUBJECT_LENGTH = 120;
    private static final int NEED_LENGTH = 80;
    private static final int MOST_NEEDS = 200;
    private static final Pattern CALL = Pattern.compile("\\{\"name\":\"([^\"]*)\"(,\"input\":)?");
    /** The arguments that say what a call acts on, the most telling first. */
    private static final List<String> SUBJECTS = List.of(
            "file_path",
            "filePath",
            "absolute_path",
            "notebook_path",
            "command",
            "cmd",
            "pattern",
            "path",
            "query",
            "url",
            "description");

    private static final Set<String> MATCHED =
            Set.of("old_string", "oldString", "old_str", "oldText", "old_text", "search");
    private static final Pattern NAMING =
            Pattern.compile("(?i)(paths?|files?|filename|dir|directory|command|cmd|ids?)$");
    private static final String PATCH = "*** Begin Patch";
    private static final Pattern PATCHED_FILE = Pattern.compile("(?m)^\\*\\*\\* \\w+ File: (.*)");

    /** A line or a name that a tool call repeats. */
    public record Need(int hash, String text) {}

    private final List<Need> needs = new ArrayList<>(0);
    private String tool = "";
    private String subject = "";
    private int subjectRank = SUBJECTS.size();
    private int[] shown = new int[8];
    /** How far into the text each begins, in 256ths. */
    private byte[] depths = new byte[8];

    private int count;

    private Gist() {}

    static Gist of(Block.Kind kind, String text) {
        Gist gist = new Gist();
        Matcher call = kind == Block.Kind.TOOL_CALL || kind == Block.Kind.TOOL ? CALL.matcher(text) : null;
        if (call != null && call.lookingAt()) {
            gist.tool = call.group(1).intern();
        }
        if (call != null && !gist.tool.isEmpty() && call.group(2) != null) {
            gist.arguments(text.substring(call.end(), Math.max(call.end(), text.length() - 1)));
        } else {
            gist.show(text);
        }
        gist.shown = Arrays.copyOf(gist.shown, gist.count);
        gist.depths = Arrays.copyOf(gist.depths, gist.count);
        return gist;
    }

    /** Of a tool call or a definition; otherwise empty. */
    public String tool() {
        return tool;
    }

    /** The file, command or query of a tool call; otherwise empty. */
    public String subject() {
        return subject;
    }

    public List<Need> needs() {
        return Collections.unmodifiableList(needs);
    }

    /** How many lines and names it shows. */
    public int shownCount() {
        return count;
    }

    public int shown(int index) {
        return shown[index];
    }

    /** How far into its text that line or name begins, from 0 to 1. */
    public double depth(int index) {
        return Byte.toUnsignedInt(depths[index]) / 256.0;
    }

    private void arguments(String json) {
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            String key = "";
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.FIELD_NAME) {
                    key = parser.getText();
                } else if (token.isScalarValue()) {
                    argument(key, parser.getText());
                }
            }
        } catch (IOException freeText) {
            argument("", json);
        }
    }

    private void argument(String key, String value) {
        show(value);
        int rank = SUBJECTS.indexOf(key);
        if (rank >= 0 && rank <= subjectRank) {
            // A command may come as a list of words.
            subject = NumberFormats.excerpt(rank == subjectRank ? subject + " " + value : value, SUBJECT_LENGTH);
            subjectRank = rank;
        }
        if (value.startsWith(PATCH)) {
            patch(value);
        } else if (MATCHED.contains(key)) {
            Clues.lines(value, this::need);
        } else if (NAMING.matcher(key).find()) {
            Clues.names(value, this::need);
        }
    }

    /** A patch must match the lines that it keeps and those that it removes. */
    private void patch(String patch) {
        PATCHED_FILE.matcher(patch).results().forEach(file -> argument("file_path", file.group(1)));
        patch.lines()
                .filter(line -> line.startsWith(" ") || line.startsWith("-"))
                .forEach(line -> Clues.lines(line.substring(1), this::need));
        patch.lines().filter(line -> line.startsWith("+")).forEach(line -> show(line.substring(1)));
    }

    private void show(String whole) {
        Clues.all(whole, (text, from, to) -> {
            if (count == shown.length) {
                shown = Arrays.copyOf(shown, count * 2);
                depths = Arrays.copyOf(depths, count * 2);
            }
            depths[count] = (byte) (256L * from / text.length);
            shown[count++] = Clues.hash(text, from, to);
        });
    }

    private void need(char[] text, int from, int to) {
        if (needs.size() < MOST_NEEDS) {
            needs.add(new Need(Clues.hash(text, from, to), new String(text, from, Math.min(to - from, NEED_LENGTH))));
        }
    }
}
