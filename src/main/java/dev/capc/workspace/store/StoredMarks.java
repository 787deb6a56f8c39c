package dev.capc.workspace.store;

import dev.capc.compress.Marks;
import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user has marked in a document. */
record StoredMarks(
        List<Integer> pinned,
        List<Integer> dropped,
        @Nullable List<StoredRole> roles) {
    record StoredRole(int start, int end, Role role) {}

    static StoredMarks of(Marks marks) {
        return new StoredMarks(
                marks.pinned(),
                marks.dropped(),
                marks.roles().stream()
                        .map(choice -> new StoredRole(choice.start(), choice.end(), choice.role()))
                        .toList());
    }

    Marks toDomain() {
        return new Marks(
                pinned,
                dropped,
                roles == null
                        ? List.of()
                        : roles.stream()
                                .map(stored -> new RoleChoice(stored.start, stored.end, stored.role))
                                .toList());
    }
}
