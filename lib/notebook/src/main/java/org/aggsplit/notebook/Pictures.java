package org.aggsplit.notebook;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.internal.chartpart.Chart;

/** Charts as PNG, at twice their nominal size so that they are sharp on any screen. */
final class Pictures {
    private static final int SCALE = 2;

    private Pictures() {}

    static byte[] png(Chart<?, ?> chart) {
        BufferedImage image =
                new BufferedImage(SCALE * chart.getWidth(), SCALE * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        requireFonts(graphics);
        graphics.scale(SCALE, SCALE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        chart.paint(graphics, chart.getWidth(), chart.getHeight());
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(indexed(image), "png", bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    private static void requireFonts(Graphics2D graphics) {
        try {
            graphics.getFontMetrics().stringWidth("a");
        } catch (RuntimeException | InternalError | LinkageError missing) {
            throw new IllegalStateException(
                    "charts need fonts: install fontconfig, libfreetype6, libharfbuzz0b and fonts-dejavu-core",
                    missing);
        }
    }

    // A chart has few colours besides the blends at edges. Its 256 commonest look the same in a third of the bytes.
    private static BufferedImage indexed(BufferedImage image) {
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        Map<Integer, Long> counts =
                Arrays.stream(pixels).boxed().collect(Collectors.groupingBy(colour -> colour, Collectors.counting()));
        int[] palette = counts.keySet().stream()
                .sorted(Comparator.comparing(counts::get).reversed())
                .limit(256)
                .mapToInt(colour -> colour)
                .toArray();
        Map<Integer, Integer> nearest = new HashMap<>();
        Arrays.setAll(pixels, k -> nearest.computeIfAbsent(pixels[k], colour -> nearest(palette, colour)));
        IndexColorModel model =
                new IndexColorModel(8, palette.length, palette, 0, false, -1, java.awt.image.DataBuffer.TYPE_BYTE);
        BufferedImage indexed =
                new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
        indexed.getRaster().setPixels(0, 0, image.getWidth(), image.getHeight(), pixels);
        return indexed;
    }

    private static int nearest(int[] palette, int colour) {
        return IntStream.range(0, palette.length)
                .boxed()
                .min(Comparator.comparingInt(k -> {
                    int distance = 0;
                    for (int shift = 0; shift < 24; shift += 8) {
                        distance += Math.abs((palette[k] >> shift & 255) - (colour >> shift & 255));
                    }
                    return distance;
                }))
                .orElseThrow();
    }
}
