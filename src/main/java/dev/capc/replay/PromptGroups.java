package dev.capc.replay;

import dev.capc.conversation.Block;
import dev.capc.conversation.LikeTexts;
import dev.capc.conversation.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A log's calls, grouped by the prompt that they share. A clock, an id or a small edit does not make a new prompt. */
public final class PromptGroups {
    /** Under this, a system prompt says too little to tell one use from another. */
    private static final int TELLING_TOKENS = 200;

    static final int DOCUMENT_TOKENS = 500;

    private final List<PromptGroup> groups = new ArrayList<>();
    private final int[] numbers;

    public PromptGroups(List<ReplayedCall> calls) {
        List<List<Block>> heads = new ArrayList<>();
        List<List<Block>> documents = new ArrayList<>();
        for (ReplayedCall call : calls) {
            Request prompt = call.prompt();
            List<Block> system = prompt == null ? List.of() : prompt.blocks(Block.Part.SYSTEM);
            boolean telling =
                    system.stream().mapToInt(piece -> piece.size().tokens()).sum() >= TELLING_TOKENS;
            heads.add(prompt == null || !system.isEmpty() ? system : prompt.blocks(Block.Part.TOOLS));
            documents.add(prompt == null || telling ? List.of() : documentIn(prompt));
        }
        int[] byText = LikeTexts.numbers(
                Stream.concat(heads.stream(), documents.stream()).toList());
        int[] byHead = Arrays.copyOf(byText, calls.size());
        int[] byDocument = Arrays.copyOfRange(byText, calls.size(), byText.length);
        Map<Integer, Integer> uses = new HashMap<>();
        Arrays.stream(byDocument).forEach(number -> uses.merge(number, 1, Integer::sum));
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < calls.size(); i++) {
            boolean shared = byDocument[i] >= 0 && uses.getOrDefault(byDocument[i], 0) > 1;
            if (calls.get(i).prompt() != null) {
                members.computeIfAbsent(shared ? byDocument[i] : byHead[i], key -> new ArrayList<>())
                        .add(i);
            }
        }
        numbers = new int[calls.size()];
        Arrays.fill(numbers, -1);
        members.values().stream()
                .sorted(Comparator.comparingInt(places -> -places.size()))
                .forEach(places -> {
                    places.forEach(place -> numbers[place] = groups.size());
                    groups.add(new PromptGroup(
                            groups.size() + 1,
                            places,
                            places.stream().map(calls::get).toList()));
                });
    }

    /** Long texts in the user's first turn. */
    static List<Block> documentIn(Request prompt) {
        return prompt.blocks(Block.Part.MESSAGES).stream()
                .takeWhile(piece -> !piece.role().equals("assistant"))
                .filter(piece -> piece.size().tokens() >= DOCUMENT_TOKENS)
                .toList();
    }

    /** Busiest first. */
    public List<PromptGroup> all() {
        return Collections.unmodifiableList(groups);
    }

    /** Empty for a call whose prompt is not in the log. */
    public Optional<PromptGroup> of(int call) {
        return numbers[call] < 0 ? Optional.empty() : Optional.of(groups.get(numbers[call]));
    }
}
