package dev.capc.replay.log;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A file as a stream of UTF-8, which reports how far it has been read. */
final class LogBytes extends InputStream {
    private static final int CHUNK = 1 << 16;

    private final InputStream in;
    private final @Nullable BufferedReader decoded;
    private final Runnable onRead;
    private ByteBuffer pending = ByteBuffer.allocate(0);

    LogBytes(FileChannel channel, Charset charset, Runnable onRead) {
        in = Channels.newInputStream(channel);
        decoded =
                charset.equals(StandardCharsets.UTF_8) ? null : new BufferedReader(new InputStreamReader(in, charset));
        this.onRead = onRead;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        onRead.run();
        if (decoded == null) {
            return in.read(into, offset, Math.min(length, CHUNK * 4));
        }
        if (!pending.hasRemaining()) {
            char[] chars = new char[CHUNK + 1];
            int count = decoded.read(chars, 0, CHUNK);
            if (count < 0) {
                return -1;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, decoded.read(chars, count, 1));
            }
            pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        int count = Math.min(length, pending.remaining());
        pending.get(into, offset, count);
        return count;
    }
}
