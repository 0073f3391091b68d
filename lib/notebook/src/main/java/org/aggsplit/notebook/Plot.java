package org.aggsplit.notebook;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggsplit.internal.files.AtomicFiles;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws an XChart chart in the project's one look. Each series takes the next of Okabe and Ito's colours, which
 * readers with colour blindness can tell apart. On a log axis, a value at or below 0 is drawn at 1e-16, and the axis
 * says so.
 *
 * <pre>{@code
 * XYChart chart = Plot.of("Title", "x", "y").logY().line("name", x, y).chart();
 * }</pre>
 */
public final class Plot {
    private static final double FLOOR = 1e-16;
    private static final String ROUND_TICKS = "(round ticks)";
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x8C8C8C
    };
    private static final Marker[] MARKERS = {
        SeriesMarkers.CIRCLE, SeriesMarkers.SQUARE, SeriesMarkers.TRIANGLE_UP, SeriesMarkers.DIAMOND
    };

    private final XYChart chart = new XYChart(820, 400);
    private final String verticalLabel;
    private int count;

    private Plot(String title, String xLabel, String yLabel) {
        verticalLabel = yLabel;
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        XYStyler style = chart.getStyler();
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        style.setLocale(Locale.ROOT)
                .setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(font.deriveFont(Font.BOLD, 14));
        style.setLegendPosition(Styler.LegendPosition.OutsideE)
                .setLegendBorderColor(Color.WHITE)
                .setLegendFont(font)
                .setMarkerSize(7);
        style.setAxisTitleFont(font)
                .setAxisTickLabelsFont(font)
                .setAxisTicksLineVisible(false)
                .setPlotTicksMarksVisible(false);
        style.setPlotGridLinesColor(new Color(0xE8E8E8))
                .setPlotGridLinesStroke(new BasicStroke(1))
                .setPlotBorderColor(Color.LIGHT_GRAY);
        style.setYAxisLabelAlignment(XYStyler.TextAlignment.Right).setXAxisTickMarkSpacingHint(90);
        style.setXAxisTickLabelsFormattingFunction(value -> tick(value, style.isXAxisLogarithmic()));
        style.setYAxisTickLabelsFormattingFunction(value -> tick(value, style.isYAxisLogarithmic()));
    }

    private static String tick(double value, boolean logarithmic) {
        return Html.number(value)
                .replaceFirst(logarithmic ? "^0\\.001$" : "^-?[\\d.]+e-1[5-7]$", logarithmic ? "1e-3" : "0");
    }

    /** An empty plot. */
    public static Plot of(String title, String xLabel, String yLabel) {
        return new Plot(title, xLabel, yLabel);
    }

    /** Makes the horizontal axis logarithmic. */
    public Plot logX() {
        chart.getStyler().setXAxisLogarithmic(true);
        return this;
    }

    /** Makes the vertical axis logarithmic. Call it before adding series. */
    public Plot logY() {
        chart.getStyler().setYAxisLogarithmic(true).setYAxisTickMarkSpacingHint(20);
        return this;
    }

    /** Adds a line through values at 0, 1, 2 and so on. */
    public Plot line(String name, double[] y) {
        return line(name, indices(y.length), y);
    }

    /** Adds a line. */
    public Plot line(String name, double[] x, double[] y) {
        add(name, x, y, nextColour());
        return this;
    }

    /** Adds a line with a marker at each point. */
    public Plot marked(String name, double[] x, double[] y) {
        addMarked(name, x, y);
        return this;
    }

    /** Adds a line through points of the plane, each an array of two numbers. */
    public Plot path(String name, List<double[]> points) {
        return line(name, coordinate(points, 0), coordinate(points, 1));
    }

    /** Adds markers at points of the plane. With no points, it adds nothing. */
    public Plot points(String name, List<double[]> points) {
        if (!points.isEmpty()) {
            addMarked(name, coordinate(points, 0), coordinate(points, 1))
                    .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
        }
        return this;
    }

    /** Adds a dashed black line, for a bound or a reference. */
    public Plot dashed(String name, double[] x, double[] y) {
        add(name, x, y, Color.BLACK)
                .setLineStyle(
                        new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0))
                .setLineWidth(1.5f);
        return this;
    }

    /** Adds one level for each slot of a given width, from 0. */
    public Plot steps(String name, double width, double[] levels) {
        return line(name, stairs(levels.length, k -> width * ((k + 1) / 2)), stairs(levels.length, k -> levels[k / 2]));
    }

    /** Like {@link #steps}, but {@link #dashed}. */
    public Plot limit(String name, double width, double[] levels) {
        return dashed(
                name, stairs(levels.length, k -> width * ((k + 1) / 2)), stairs(levels.length, k -> levels[k / 2]));
    }

    /** Adds the mean of several runs, on a band from their least to their greatest. It ends with the shortest run. */
    public Plot spread(String name, List<double[]> runs) {
        int length = runs.stream().mapToInt(run -> run.length).min().orElseThrow();
        List<DoubleSummaryStatistics> at = IntStream.range(0, length)
                .mapToObj(k -> Arrays.stream(coordinate(runs, k)).summaryStatistics())
                .toList();
        Color colour = nextColour();
        Color pale = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 60);
        XYSeries band = add(
                name + " (range)",
                stairs(length, k -> Math.min(k, 2 * length - 1 - k)),
                stairs(
                        length,
                        k -> k < length
                                ? at.get(k).getMax()
                                : at.get(2 * length - 1 - k).getMin()),
                new Color(0, true));
        band.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
                .setFillColor(pale)
                .setShowInLegend(false);
        add(
                name,
                indices(length),
                at.stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray(),
                colour);
        return this;
    }

    /** The chart, which can be changed further. */
    public XYChart chart() {
        return chart;
    }

    /** Replaces a file with a chart as PNG. */
    public static void save(Chart<?, ?> chart, Path file) {
        byte[] png = Pictures.png(chart);
        AtomicFiles.write(file, out -> out.write(png));
    }

    private XYSeries addMarked(String name, double[] x, double[] y) {
        Marker marker = MARKERS[count % MARKERS.length];
        Color colour = nextColour();
        XYSeries series = add(name, x, y, colour);
        series.setMarker(marker).setMarkerColor(colour);
        return series;
    }

    private XYSeries add(String name, double[] x, double[] y, Color colour) {
        boolean logarithmic = chart.getStyler().isYAxisLogarithmic();
        if (logarithmic && Arrays.stream(y).anyMatch(value -> value <= 0)) {
            chart.setYAxisTitle(verticalLabel + " (0 is drawn at 1e-16)");
        }
        double[] drawn = Arrays.stream(y)
                .map(value -> !Double.isFinite(value) ? Double.NaN : logarithmic && value <= 0 ? FLOOR : value)
                .toArray();
        String unique = name;
        for (int copy = 2; chart.getSeries(unique) != null; copy++) {
            unique = name + " (" + copy + ")";
        }
        XYSeries series = chart.addSeries(unique, x, drawn);
        series.setMarker(SeriesMarkers.NONE)
                .setLineColor(colour)
                .setLineStyle(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND))
                .setLineWidth(2);
        roundTicks(x, drawn);
        return series;
    }

    // XChart puts ticks on the data if it is evenly spaced, as at 34, 68, 102. One unseen point stops that.
    private void roundTicks(double[] x, double[] y) {
        double[] across = Arrays.stream(x).distinct().toArray();
        double[] levels = Arrays.stream(y).distinct().toArray();
        boolean oddAcross = across.length > 25 || across.length > 1 && across[0] != Math.rint(across[0]);
        if ((oddAcross || levels.length == 2) && chart.getSeries(ROUND_TICKS) == null) {
            double[] unseenX = {oddAcross ? 0.37 * across[0] + 0.63 * across[1] : x[0]};
            double[] unseenY = {levels.length == 2 ? 0.37 * levels[0] + 0.63 * levels[1] : y[0]};
            chart.addSeries(ROUND_TICKS, unseenX, unseenY)
                    .setMarker(SeriesMarkers.NONE)
                    .setShowInLegend(false);
        }
    }

    private Color nextColour() {
        return new Color(COLOURS[count++ % COLOURS.length]);
    }

    private static double[] indices(int length) {
        return IntStream.range(0, length).asDoubleStream().toArray();
    }

    private static double[] stairs(int length, IntToDoubleFunction value) {
        return IntStream.range(0, 2 * length).mapToDouble(value).toArray();
    }

    private static double[] coordinate(List<double[]> points, int index) {
        return points.stream().mapToDouble(point -> point[index]).toArray();
    }
}
