package dev.capc.compress.role;

import java.util.Objects;

/** The role that the user gave to the segments that start between two offsets. */
public record RoleChoice(int start, int end, Role role) {
    public RoleChoice {
        Objects.requireNonNull(role);
    }

    public static RoleChoice forAll(Role role) {
        return new RoleChoice(0, Integer.MAX_VALUE, role);
    }
}
