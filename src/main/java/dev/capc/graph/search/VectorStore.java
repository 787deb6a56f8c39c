package dev.capc.graph.search;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The model's vectors for one graph, kept on disk under a digest of their text. After an edit only the changed nodes
 * are embedded again, and cancelled work is not lost.
 */
public final class VectorStore {
    private static final int GRAPHS_KEPT = 8;
    private static final int SAVE_EVERY = 500;
    private static final int ENTRY_BYTES = Long.BYTES + Embedder.DIMENSIONS * Float.BYTES + Integer.BYTES;
    private static final String ENDING = ".vectors";

    private final Path folder;
    private final Path file;

    public VectorStore(Path folder, String graph) {
        this.folder = folder;
        file = folder.resolve(Long.toHexString(digest(graph)) + ENDING);
    }

    float[][] vectors(List<String> texts, Function<String, float[]> embed, Progress progress) {
        long[] keys = texts.stream().mapToLong(VectorStore::digest).toArray();
        Map<Long, float[]> known = load();
        int[] missing = IntStream.range(0, keys.length)
                .filter(i -> !known.containsKey(keys[i]))
                .toArray();
        try {
            for (int done = 0; done < missing.length; done++) {
                progress.report(
                        "Embedding " + NumberFormats.count(missing.length, "node"), (double) done / missing.length);
                String text = texts.get(missing[done]);
                known.computeIfAbsent(keys[missing[done]], key -> embed.apply(text));
                if ((done + 1) % Math.max(SAVE_EVERY, missing.length / 20) == 0) {
                    // Ctrl+C gives no chance to save.
                    save(known, keys);
                }
            }
        } finally {
            if (missing.length > 0 && !known.isEmpty()) {
                save(known, keys);
            }
        }
        return Arrays.stream(keys).mapToObj(known::get).toArray(float[][]::new);
    }

    /** A damaged entry fails its checksum, and is made again. */
    private Map<Long, float[]> load() {
        Map<Long, float[]> known = new HashMap<>();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            byte[] bytes = new byte[ENTRY_BYTES];
            while (in.readNBytes(bytes, 0, ENTRY_BYTES) == ENTRY_BYTES) {
                ByteBuffer entry = ByteBuffer.wrap(bytes);
                if (entry.getInt(ENTRY_BYTES - Integer.BYTES) == checksum(bytes)) {
                    float[] vector = new float[Embedder.DIMENSIONS];
                    known.put(entry.getLong(), vector);
                    entry.asFloatBuffer().get(vector);
                }
            }
            return known;
        } catch (IOException e) {
            return known;
        }
    }

    /** Unused vectors stay for a folder that is switched back on, until they far outnumber those in use. */
    private void save(Map<Long, float[]> known, long[] inUse) {
        Set<Long> keys = known.size() > 3L * inUse.length + 10_000
                ? Arrays.stream(inUse).boxed().filter(known::containsKey).collect(Collectors.toSet())
                : known.keySet();
        ByteArrayOutputStream out = new ByteArrayOutputStream(keys.size() * ENTRY_BYTES);
        for (long key : keys) {
            ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES).putLong(key);
            entry.asFloatBuffer().put(known.get(key));
            out.writeBytes(entry.putInt(ENTRY_BYTES - Integer.BYTES, checksum(entry.array()))
                    .array());
        }
        try {
            Files.createDirectories(folder);
            UserFiles.write(file, out.toByteArray());
            forgetOldGraphs();
        } catch (IOException | InputException e) {
            // The search still works; it is only slower to start next time.
            System.getLogger("dev.capc").log(System.Logger.Level.DEBUG, "Vectors were not saved", e);
        }
    }

    private void forgetOldGraphs() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path old : files.filter(path -> path.toString().endsWith(ENDING))
                    .sorted(Comparator.comparingLong(
                                    (Path path) -> path.toFile().lastModified())
                            .reversed())
                    .skip(GRAPHS_KEPT)
                    .toList()) {
                Files.deleteIfExists(old);
            }
        }
    }

    private static int checksum(byte[] entry) {
        CRC32 sum = new CRC32();
        sum.update(entry, 0, ENTRY_BYTES - Integer.BYTES);
        return (int) sum.getValue();
    }

    private static long digest(String text) {
        return UUID.nameUUIDFromBytes((Embedder.NAME + text).getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
    }
}
