package dev.capc.versions.load;

import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.versions.Version;
import dev.capc.versions.VersionsSetup;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forms that one prompt took in a log, as its versions. */
public final class LoggedVersions {
    private LoggedVersions() {}

    /** Of a log's busiest prompt. */
    public static VersionFiles.Loaded load(Replay replay) {
        if (!replay.hasPrompts()) {
            throw new InputException(replay.log().name(), "holds no request bodies, so it has no versions of a prompt");
        }
        PromptGroup busiest = replay.prompts().all().get(0);
        List<String> notes =
                List.of(replay.log().name() + " was read as a log. The versions are the forms of its busiest prompt.");
        return new VersionFiles.Loaded(busiest.title(replay.log().name()), of(busiest), notes);
    }

    public static List<Version> of(PromptGroup prompt) {
        return prompt.forms().entrySet().stream()
                .map(form -> new Version(form.getValue(), form.getKey(), true))
                .toList();
    }

    /**
     * The open history with a prompt's versions after it. Those that were there stay, switched off, so that nothing is
     * lost and two prompts are not mixed. Versions past the limit are left out.
     */
    public static VersionsSetup addedTo(VersionsSetup open, String title, List<Version> own) {
        Set<String> names =
                own.stream().map(version -> version.name() + version.text()).collect(Collectors.toSet());
        List<Version> all = Stream.concat(
                        open.versions().stream()
                                .filter(version -> !names.contains(version.name() + version.text()))
                                .map(version -> new Version(version.name(), version.text(), false)),
                        own.stream())
                .limit(Limits.VERSIONS)
                .toList();
        return open.versions().isEmpty() ? open.opening(title, all) : open.withVersions(all);
    }
}
