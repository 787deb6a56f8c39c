package dev.capc.versions.plan;

/**
 * One step of the reordered layout, for the user to accept or refuse.
 *
 * @param id stays the same while the segment's first wording does
 * @param inPlace what is left where the segment stood: its wording with placeholders, or nothing if all of it moves
 */
public record Move(String id, String text, String inPlace, boolean accepted) {
    public boolean liftsValue() {
        return !inPlace.isEmpty();
    }
}
