package org.antinode.app.design;

import java.util.Locale;

/** An inline drawing. All text passes through {@link #escape}. */
final class Svg {
    static final int WIDTH = 900;

    private final StringBuilder markup = new StringBuilder();

    Svg(double height, String description) {
        markup.append(String.format(
                Locale.ROOT,
                "<svg viewBox=\"0 0 %d %.0f\" role=\"img\" aria-label=\"%s\">\n",
                WIDTH,
                height,
                escape(description)));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** A polyline through x, y, x, y and so on. */
    void line(String style, double... coordinates) {
        markup.append("<polyline class=\"").append(style).append("\" points=\"");
        for (double coordinate : coordinates) {
            markup.append(round(coordinate)).append(' ');
        }
        markup.append("\"/>\n");
    }

    void rectangle(String style, double x, double y, double width, double height, double opacity) {
        markup.append(String.format(
                Locale.ROOT,
                "<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" opacity=\"%.2f\"/>\n",
                style,
                round(x),
                round(y),
                round(width),
                round(height),
                opacity));
    }

    void circle(String style, double x, double y, double radius) {
        markup.append(String.format(
                Locale.ROOT,
                "<circle class=\"%s\" cx=\"%s\" cy=\"%s\" r=\"%s\"/>\n",
                style,
                round(x),
                round(y),
                radius));
    }

    void text(String style, double x, double y, String text) {
        markup.append(String.format(
                Locale.ROOT,
                "<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>\n",
                style,
                round(x),
                round(y),
                escape(text)));
    }

    private static double round(double coordinate) {
        return Math.round(10 * coordinate) / 10.0;
    }

    String finish() {
        return markup + "</svg>\n";
    }
}
