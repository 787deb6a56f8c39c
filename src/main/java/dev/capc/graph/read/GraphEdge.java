package dev.capc.graph.read;

/**
 * @param from with {@code to}, positions in the graph's nodes
 * @param score how sure graphify was, from 0 to 1
 */
public record GraphEdge(int from, int to, String relation, String confidence, double score) {
    public boolean isInferred() {
        return confidence.equals("INFERRED");
    }
}
