package dev.capc.text.extract.pdf;

/**
 * Words that stand close together on one line. Places are in points, from the top left of the page as it is read.
 *
 * @param y of the baseline
 */
record Span(String text, float left, float right, float y, float size, boolean bold, boolean mono) {
    float width() {
        return right - left;
    }

    float middle() {
        return (left + right) / 2;
    }
}
