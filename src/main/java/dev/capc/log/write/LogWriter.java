package dev.capc.log.write;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.OwnerOnly;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Appends lines to a native log that only its owner can read. The file is opened for each, so a line is safe from a kill at
 * once, and the log may be moved away meanwhile.
 */
public record LogWriter(Path file) {
    private static final int SNIFFED = 64 * 1024;

    /** How a recorded and a measured line begin. A kill may have left no more than a part of that. */
    private static final List<String> OPENINGS = List.of("{\"timestamp\":", "{\"source\":");

    private static final Pattern NATIVE_LINE = Pattern.compile("\\{(?!\\s*\"log\")[^\\n]*\"(request|response)\"\\s*:");

    /**
     * Makes the file if there is none.
     *
     * @throws InputException when appending would spoil it
     */
    public void open() throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "is a folder, not a file");
        }
        if (Files.isRegularFile(file) && !isNativeLog()) {
            throw new InputException(
                    file.toString(), "is not a native log in UTF-8, so calls cannot be added to it; name another file");
        }
        append(new byte[0], false);
    }

    /** With its line end, so that it is written in one step. */
    public static byte[] line(JsonNode record) {
        try {
            byte[] json = Json.MAPPER.writeValueAsBytes(record);
            byte[] ended = Arrays.copyOf(json, json.length + 1);
            ended[json.length] = '\n';
            return ended;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @param durable whether to wait until it is on the disk, and so safe from a power cut too */
    public void append(byte[] line, boolean durable) throws IOException {
        if (!Files.exists(file)) {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.exists(folder)) {
                Files.createDirectories(folder);
            }
            OwnerOnly.create(file);
        }
        boolean regular = Files.isRegularFile(file);
        if (regular) {
            OwnerOnly.restrict(file);
        }
        // Not a channel, which an interrupt would close half-way through a line.
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            if (regular && endsMidLine()) {
                out.write('\n');
            }
            out.write(line);
            if (regular && durable) {
                out.getFD().sync();
            }
        }
    }

    private boolean isNativeLog() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(SNIFFED), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            return OPENINGS.stream().anyMatch(opening -> opening.startsWith(start) || start.startsWith(opening))
                    || NATIVE_LINE.matcher(start).lookingAt();
        }
    }

    /** A kill or a full disk can leave half a line, which must not take the next one with it. */
    private boolean endsMidLine() throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(Math.max(0, in.length() - 1));
            int last = in.read();
            return last >= 0 && last != '\n';
        }
    }
}
