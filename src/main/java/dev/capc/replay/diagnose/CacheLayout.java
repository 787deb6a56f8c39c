package dev.capc.replay.diagnose;

import dev.capc.cache.RequestLayout;
import dev.capc.log.LoggedBlock;
import dev.capc.log.LoggedPrompt;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A logged prompt as one model's cache takes it. */
public final class CacheLayout extends RequestLayout {
    public final LoggedPrompt prompt;
    public final List<LoggedBlock> pieces;
    /** Why the provider would refuse the request, if it would. */
    public final @Nullable Fault refusal;

    /** @param forced the lifetime to use in place of those that the request names */
    public CacheLayout(LoggedPrompt prompt, Model model, @Nullable Lifetime forced) {
        super(prompt.pieces(), prompt.tokens(model), prompt.settings(), model, forced);
        this.prompt = prompt;
        pieces = prompt.pieces();
        refusal = refused == null
                ? null
                : refused == RequestLayout.Refusal.TOO_MANY_MARKERS ? Fault.TOO_MANY_MARKERS : Fault.MARKER_LIFETIMES;
    }
}
