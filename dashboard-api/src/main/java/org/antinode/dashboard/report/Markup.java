package org.antinode.dashboard.report;

import java.util.List;
import java.util.stream.Stream;

/** HTML or SVG. Whatever else is put into an element is escaped, so users' text cannot become markup. */
record Markup(String html) {
    static final Markup NONE = new Markup("");

    /**
     * An element.
     *
     * @param opening its name and attributes, such as {@code p class="note"}. It must hold no user's text
     * @param content markup, lists or streams of it, and text
     */
    static Markup tag(String opening, Object... content) {
        int space = opening.indexOf(' ');
        String name = space < 0 ? opening : opening.substring(0, space);
        return new Markup("<" + opening + ">" + all(content).html + "</" + name + ">");
    }

    static Markup all(Object... content) {
        StringBuilder html = new StringBuilder();
        for (Object part : content) {
            if (part instanceof Markup markup) {
                html.append(markup.html);
            } else if (part instanceof List<?> list) {
                html.append(all(list.toArray()).html);
            } else if (part instanceof Stream<?> stream) {
                html.append(all(stream.toArray()).html);
            } else {
                html.append(escape(part.toString()));
            }
        }
        return new Markup(html.toString());
    }

    /** Takes each row's cells. */
    static Markup table(String style, List<String> headings, Stream<List<Object>> rows) {
        return tag(
                "table class=\"" + style + "\"",
                tag("thead", tag("tr", headings.stream().map(heading -> tag("th scope=\"col\"", heading)))),
                tag("tbody", rows.map(row -> all(tag("tr", row.stream().map(cell -> tag("td", cell))), "\n"))));
    }

    /** Control characters go too: the page may be written to a terminal, and one of them can reverse the text after it. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]", " ");
    }
}
