package dev.carom.report;

import dev.carom.format.folder.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An HTML page in one file, which loads nothing else. All text given to it is shown as text. Its plots are drawn in the
 * browser by uPlot, so writing it needs no display and no fonts. Each method adds to the page and returns it.
 */
public final class HtmlPage {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final String POLICY =
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    /** Written only in the end, so that pictures go from their files to the page one at a time. */
    private interface Part {
        void writeTo(OutputStream out) throws IOException;
    }

    private final List<Part> parts = new ArrayList<>();

    public HtmlPage(String title) throws IOException {
        markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        element("title", "", title);
        markup("<style>\n").resource(UPLOT + "dist/uPlot.min.css").resource("page.css");
        markup("</style>\n</head>\n<body>\n<main>\n");
        element("h1", "", title);
        element("noscript", "", "The pictures and plots need JavaScript.");
    }

    public HtmlPage heading(String text) {
        return element("h2", "", text);
    }

    public HtmlPage paragraph(String text) {
        return element("p", "", text);
    }

    public HtmlPage warning(String text) {
        return element("p", " class=\"warning\"", text);
    }

    /** In small print. */
    public HtmlPage note(String text) {
        return element("p", " class=\"note\"", text);
    }

    /** Preformatted text, folded away under its label. */
    public HtmlPage listing(String label, String text) {
        return markup("<details>")
                .element("summary", "", label)
                .element("pre", "", text)
                .markup("</details>\n");
    }

    public HtmlPage table(List<String> header, List<List<String>> rows) {
        markup("<div class=\"table\"><table>\n<thead>").row("th", header).markup("</thead>\n<tbody>\n");
        for (List<String> cells : rows) {
            row("td", cells);
        }
        return markup("</tbody>\n</table></div>\n");
    }

    private HtmlPage row(String tag, List<String> cells) {
        markup("<tr>");
        for (String cell : cells) {
            element(tag, "", cell);
        }
        return markup("</tr>\n");
    }

    /** Side by side, as far as the window allows. */
    public HtmlPage plots(List<Plot> plots) {
        markup("<div class=\"plots\">\n");
        for (Plot plot : plots) {
            figure("plot", plot.data());
        }
        return markup("</div>\n")
                .note("Drag over a plot to zoom in, and double-click to zoom out. Click a name to hide its line.");
    }

    /** Data for the function of that name in page.js to draw. */
    HtmlPage figure(String kind, Map<String, Object> data) {
        markup("<figure data-kind=\"" + kind + "\">");
        return json("", data).markup("</figure>\n");
    }

    /** With no "<" in it, nothing in the data can end its element. */
    private HtmlPage json(String attributes, Map<String, Object> data) {
        markup("<script type=\"application/json\"" + attributes + ">");
        parts.add(out -> JsonData.write(out, data));
        return markup("</script>");
    }

    /** Ends the page, and replaces the file whole or not at all. */
    public void write(Path file) throws IOException {
        Map<String, Object> colours = new LinkedHashMap<>();
        colours.put("ramp", css(Palette.RAMP));
        colours.put("signed", css(Palette.SIGNED));
        colours.put("hues", css(Palette.HUES));
        colours.put("distinct", css(Palette.DISTINCT));
        markup("</main>\n").json(" id=\"colours\"", colours);
        markup("\n<script>\n/* uPlot\n").resource(UPLOT + "LICENSE").markup("*/\n");
        resource(UPLOT + "dist/uPlot.iife.min.js").markup("</script>\n<script>\n");
        resource("plot.js").resource("pictures.js").resource("page.js").markup("</script>\n</body>\n</html>\n");
        AtomicFiles.write(file, channel -> {
            OutputStream out = Channels.newOutputStream(channel);
            for (Part part : parts) {
                part.writeTo(out);
            }
        });
    }

    private static List<String> css(int[] colours) {
        List<String> names = new ArrayList<>();
        for (int colour : colours) {
            names.add(Palette.css(colour));
        }
        return names;
    }

    /** Text never goes into an attribute, so quotes need no escape. */
    private HtmlPage element(String tag, String attributes, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return markup("<" + tag + attributes + ">" + escaped + "</" + tag + ">\n");
    }

    private HtmlPage markup(String html) {
        return bytes(html.getBytes(StandardCharsets.UTF_8));
    }

    private HtmlPage bytes(byte[] bytes) {
        parts.add(out -> out.write(bytes));
        return this;
    }

    private HtmlPage resource(String name) throws IOException {
        try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException(name + " is missing from this build of Carom.");
            }
            return bytes(in.readAllBytes());
        }
    }
}
