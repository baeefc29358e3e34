package markovj.motion.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.dsp.Scalars;

/**
 * A patch of cortex with a calcium indicator: grainy neuropil, ring-shaped cells that flash, bright processes cut
 * across, and dark vessels. It is drawn finer than the pixels and repeats beyond its edges, so any shift shows tissue.
 */
public final class Tissue {
    /** Grid points to a pixel. */
    private static final int FINE = 2;
    /** The pattern repeats this many pixels beyond the frame. */
    private static final int SURROUND = 64;

    private static final int PIXELS_PER_CELL = 450;
    private static final int PIXELS_PER_PROCESS = 120;
    private static final int VESSELS = 3;
    /** The decay of a calcium transient. */
    private static final double DECAY_SECONDS = 0.8;

    private final float[][] light;
    /** For each grid point, one more than the index of its cell, or zero. */
    private final int[][] owner;

    private final List<Cell> cells = new ArrayList<>();

    /** A cell that fires at a steady pace of its own. */
    private record Cell(double periodSeconds, double phaseSeconds, double amplitude) {
        double gain(double seconds) {
            return 1 + amplitude * Math.exp(-((seconds + phaseSeconds) % periodSeconds) / DECAY_SECONDS);
        }
    }

    /** What a round feature does to a grid point at a distance from its centre, in units of its radius. */
    private interface Brush {
        void paint(int row, int column, double distance);
    }

    /** Tissue for frames of the given size, with a mean brightness of one at rest. */
    public Tissue(int width, int height, SplittableRandom random) {
        light = neuropil(FINE * (width + SURROUND), FINE * (height + SURROUND), random);
        owner = new int[light.length][light[0].length];
        int pixels = (width + SURROUND) * (height + SURROUND);
        for (int i = 0; i < pixels / PIXELS_PER_PROCESS; i++) {
            double brightness = random.nextDouble(0.2, 1.2);
            stamp(
                    anyRow(random),
                    anyColumn(random),
                    random.nextDouble(1, 1.8),
                    (row, column, d) -> light[row][column] += (float) (brightness * Math.exp(-d * d)));
        }
        for (int i = 0; i < pixels / PIXELS_PER_CELL; i++) {
            addCell(random);
        }
        for (int i = 0; i < VESSELS; i++) {
            addVessel(random);
        }
        float scale = (float) (light.length * light[0].length / Images.sum(light));
        for (float[] row : light) {
            Rows.rescale(row, 0, scale);
        }
    }

    /** The brightness of the neuropil and then of each cell at a time, over that at rest. */
    public double[] activity(double seconds) {
        double[] gains = new double[cells.size() + 1];
        Arrays.setAll(gains, i -> i == 0 ? 1 : cells.get(i - 1).gain(seconds));
        return gains;
    }

    /** The brightness at a point, in pixels, given an {@link #activity}. */
    public double brightness(double y, double x, double[] activity) {
        int row = (int) Math.floor(FINE * y);
        int column = (int) Math.floor(FINE * x);
        double down = FINE * y - row;
        double across = FINE * x - column;
        return (1 - down) * ((1 - across) * at(row, column, activity) + across * at(row, column + 1, activity))
                + down * ((1 - across) * at(row + 1, column, activity) + across * at(row + 1, column + 1, activity));
    }

    private double at(int row, int column, double[] activity) {
        int r = Math.floorMod(row + FINE * SURROUND / 2, light.length);
        int c = Math.floorMod(column + FINE * SURROUND / 2, light[0].length);
        return light[r][c] * activity[owner[r][c]];
    }

    private static float[][] neuropil(int columns, int rows, SplittableRandom random) {
        float[][] grain = new float[rows][columns];
        for (float[] row : grain) {
            for (int column = 0; column < columns; column++) {
                row[column] = (float) random.nextGaussian();
            }
        }
        float[][] smooth = Images.boxSum(Images.boxSum(grain, FINE), FINE);
        for (float[] row : smooth) {
            for (int column = 0; column < columns; column++) {
                row[column] = (float) Math.exp(0.003 * row[column]);
            }
        }
        return smooth;
    }

    /** The indicator stays out of the nucleus, so a cell is a bright ring. */
    private void addCell(SplittableRandom random) {
        double period = random.nextDouble(5, 25);
        cells.add(new Cell(period, random.nextDouble(period), random.nextDouble(0.3, 1.5)));
        double brightness = random.nextDouble(2, 4);
        stamp(anyRow(random), anyColumn(random), random.nextDouble(4, 6), (row, column, d) -> {
            double inside = Scalars.logistic(10 * (1 - d));
            double cytoplasm = 0.2 + 0.8 / (1 + Math.exp(10 * (0.55 - d)));
            light[row][column] += (float) (inside * (brightness * cytoplasm - light[row][column]));
            owner[row][column] = d < 1 ? cells.size() : owner[row][column];
        });
    }

    private void addVessel(SplittableRandom random) {
        double y = anyRow(random);
        double x = anyColumn(random);
        double heading = random.nextDouble(2 * Math.PI);
        double radius = random.nextDouble(2, 3.5);
        for (int step = 0; step < light.length / FINE; step++) {
            stamp(y, x, radius, (row, column, d) -> light[row][column] *= (float) (1 - 0.3 * Math.exp(-d * d * d * d)));
            heading += 0.06 * random.nextGaussian();
            y += FINE * Math.sin(heading);
            x += FINE * Math.cos(heading);
        }
    }

    private void stamp(double centreRow, double centreColumn, double radiusPixels, Brush brush) {
        double radius = FINE * radiusPixels;
        int reach = (int) Math.ceil(2.5 * radius);
        for (int row = (int) centreRow - reach; row <= centreRow + reach; row++) {
            for (int column = (int) centreColumn - reach; column <= centreColumn + reach; column++) {
                double distance = Math.hypot(row - centreRow, column - centreColumn) / radius;
                brush.paint(Math.floorMod(row, light.length), Math.floorMod(column, light[0].length), distance);
            }
        }
    }

    private double anyRow(SplittableRandom random) {
        return random.nextDouble(light.length);
    }

    private double anyColumn(SplittableRandom random) {
        return random.nextDouble(light[0].length);
    }
}
