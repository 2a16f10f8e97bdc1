package dev.carom.report;

import dev.carom.measure.series.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts as many of an {@link Album}'s frames on a page as its size allows, evenly spaced and ending with the last. */
final class Gallery {
    private static final int MOST_FRAMES = 120;

    private final Path folder;
    private final Table index;

    private Gallery(Path folder, Table index) {
        this.folder = folder;
        this.index = index;
    }

    /** The colouring is the one to show first, if the frames have it. The room is in bytes of the page. */
    static void addTo(HtmlPage page, Path folder, List<String> species, Colouring first, long room) throws IOException {
        Gallery gallery = new Gallery(folder, Csv.read(folder.resolve(Album.INDEX), 100 * MOST_FRAMES));
        int taken = gallery.index.rows().size();
        if (taken == 0 || !gallery.index.has("frame")) {
            return;
        }
        int shown = Math.min(taken, MOST_FRAMES);
        while (shown > 0 && gallery.base64Bytes(shown) > room) {
            shown = shown * 9 / 10;
        }
        List<Object> frames = gallery.frames(shown);
        page.heading("Snapshots");
        if (!frames.isEmpty()) {
            Map<String, Object> data = new LinkedHashMap<>();
            data.put("frames", frames);
            data.put("species", species);
            data.put("first", first.label());
            data.put("orderScale", List.of(Snapshot.LEAST_Q6, Snapshot.FULL_Q6));
            page.figure("gallery", data);
        }
        page.note("The folder snapshots/ holds each as a PNG file. "
                + (shown < taken
                        ? "Not all the snapshots fit on this page."
                        : "For more, set measure.snapshot_every."));
    }

    private double[] row(int frame, int shown) {
        int last = index.rows().size() - 1;
        return index.rows().get(shown == 1 ? last : frame * last / (shown - 1));
    }

    private Path file(double[] row, Colouring colouring) {
        return folder.resolve(Album.file((long) row[index.columns().indexOf("frame")], colouring));
    }

    private long base64Bytes(int shown) {
        long bytes = 0;
        for (int frame = 0; frame < shown; frame++) {
            for (Colouring colouring : Colouring.values()) {
                bytes += file(row(frame, shown), colouring).toFile().length();
            }
        }
        return bytes * 4 / 3;
    }

    private List<Object> frames(int shown) {
        List<Object> frames = new ArrayList<>();
        for (int number = 0; number < shown; number++) {
            double[] row = row(number, shown);
            Map<String, Object> frame = new LinkedHashMap<>();
            for (int column = 0; column < row.length; column++) {
                frame.put(index.columns().get(column), row[column]);
            }
            Map<String, Object> pictures = new LinkedHashMap<>();
            for (Colouring colouring : Colouring.values()) {
                if (Files.isRegularFile(file(row, colouring))) {
                    pictures.put(colouring.label(), file(row, colouring));
                }
            }
            frame.put("pictures", pictures);
            if (!pictures.isEmpty()) {
                frames.add(frame);
            }
        }
        return frames;
    }
}
