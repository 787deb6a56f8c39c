package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.TextSize;
import dev.capc.text.token.Encoding;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The blocks of one body, as a dialect collects them in order. */
final class BlockList {
    private final List<Block> blocks = new ArrayList<>();
    private Block.Part part = Block.Part.TOOLS;
    private String role = "";
    private int messageStart;

    List<Block> blocks() {
        return blocks;
    }

    Block.Part part() {
        return part;
    }

    void beginMessage(Block.Part in, String from) {
        part = in;
        role = from;
        messageStart = blocks.size();
    }

    /** @param marker for the message's last block, unless it has its own */
    void endMessage(@Nullable String marker) {
        if (blocks.size() > messageStart) {
            Block last = blocks.get(blocks.size() - 1);
            blocks.set(
                    blocks.size() - 1, last.at(last.place(), true).withMarker(last.marked() ? last.marker() : marker));
        }
    }

    void add(Block.Kind kind, String place, String text, String identity, @Nullable String marker) {
        blocks.add(new Block(part, kind, place, role, BlockText.of(text), identity, false, marker));
    }

    /** For a block of which the model is shown only a part. */
    void sizeLastAs(String shown) {
        sizeLast(TextSize.of(shown, Encoding.O200K));
    }

    void sizeLast(TextSize size) {
        Block last = blocks.get(blocks.size() - 1);
        blocks.set(blocks.size() - 1, last.withBody(last.body().sized(size)));
    }

    void markLast(String marker) {
        if (!blocks.isEmpty()) {
            blocks.set(blocks.size() - 1, blocks.get(blocks.size() - 1).withMarker(marker));
        }
    }

    /** The text of a tool call, the same in every dialect. */
    static String callText(String name, JsonNode arguments) {
        return "{\"name\":" + TextNode.valueOf(name) + ",\"input\":"
                + (arguments.isTextual() ? arguments.asText() : arguments.toString()) + "}";
    }

    /** The identity of something that is matched but not read as text. */
    static String digest(JsonNode item, boolean image) {
        CRC32C sum = new CRC32C();
        sum.update(item.toString().getBytes(StandardCharsets.UTF_8));
        return (image ? Block.IMAGE : "") + Long.toHexString(sum.getValue());
    }
}
