package dev.capc.graph.read;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Paths as a graph names them. They may come from any system, so they are text and never a {@link Path}. */
public final class SourcePaths {
    private SourcePaths() {}

    /** Forward slashes, with no {@code ./} and no doubled slash. */
    public static String tidy(String path) {
        String slashed = path.strip().replace('\\', '/');
        return (slashed.startsWith("/") ? "/" : "") + String.join("/", steps(slashed));
    }

    public static List<String> steps(String path) {
        return Arrays.stream(path.split("/"))
                .filter(step -> !step.isEmpty() && !step.equals("."))
                .toList();
    }

    public static boolean isAbsolute(String path) {
        return path.startsWith("/") || path.startsWith(":/", 1);
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** With its closing slash; empty at the top. */
    static String folder(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** The deepest folder that holds all of the files, with its closing slash. */
    public static String commonFolder(Collection<String> files) {
        String common = files.stream().findFirst().map(SourcePaths::folder).orElse("");
        for (String file : files) {
            while (!file.startsWith(common)) {
                common = folder(common.substring(0, common.length() - 1));
            }
        }
        return common;
    }

    /** Whether a path that someone wrote is this file or a folder above it. Leading folders may be left out. */
    public static boolean names(String written, String file) {
        return ("/" + file + "/").contains((written.startsWith("/") ? "" : "/") + written + "/");
    }
}
