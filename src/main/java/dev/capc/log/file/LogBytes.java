package dev.capc.log.file;

import com.github.luben.zstd.ZstdIOException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file's content as a stream of UTF-8, which ends quietly where packed data breaks off. */
public final class LogBytes extends InputStream {
    private static final int CHUNK = 1 << 16;

    private final InputStream in;
    private final @Nullable BufferedReader decoded;

    private ByteBuffer pending = ByteBuffer.allocate(0);

    private boolean brokeOff;

    /** The stream stays its caller's to close. */
    public LogBytes(InputStream in, Charset charset) {
        this.in = in;
        decoded =
                charset.equals(StandardCharsets.UTF_8) ? null : new BufferedReader(new InputStreamReader(in, charset));
    }

    /** As text without a byte-order mark, in which a stray byte spoils one character and no more. */
    public Reader text() throws IOException {
        PushbackReader text = new PushbackReader(new InputStreamReader(this, StandardCharsets.UTF_8));
        int first = text.read();
        if (first >= 0 && first != '\uFEFF') {
            text.unread(first);
        }
        return text;
    }

    /** Whether packed data ended early or was damaged. What came before that has been delivered. */
    public boolean brokeOff() {
        return brokeOff;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {

        try {
            return brokeOff
                    ? -1
                    : decoded == null
                            ? in.read(into, offset, Math.min(length, CHUNK * 4))
                            : recode(decoded, into, offset, length);

        } catch (EOFException | ZipException | ZstdIOException e) {
            brokeOff = true;
            return -1;
        }
    }

    private int recode(BufferedReader text, byte[] into, int offset, int length) throws IOException {
        if (!pending.hasRemaining()) {
            char[] chars = new char[CHUNK + 1];
            int count = text.read(chars, 0, CHUNK);
            if (count < 0) {
                return -1;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, text.read(chars, count, 1));
            }
            pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        int count = Math.min(length, pending.remaining());
        pending.get(into, offset, count);
        return count;
    }
}
