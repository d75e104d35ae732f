package org.lsfem.core.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lsfem.core.Limits;
import org.lsfem.core.algebra.SparseMatrix.RowSource;
import org.lsfem.core.parallel.Parallel;

/**
 * Builds a matrix from bands of rows that threads fill independently. A band is appended once those
 * before it are, to arrays whose length a sample of the rows predicts. So the entries of a large
 * matrix never exist twice.
 */
final class RowCollector {
  private static final int GRAIN = 2048;

  /** One row in so many is sampled. */
  private static final int SAMPLING = 64;

  private static final double SLACK = 1.03;

  private final int rows;
  private final int[] starts;
  private final ConcurrentLinkedQueue<Band> idle = new ConcurrentLinkedQueue<>();
  private final Map<Integer, Band> waiting = new HashMap<>();
  private int[] indices = {};
  private double[] values = {};
  private int appended;

  private RowCollector(int rows) {
    this.rows = rows;
    starts = new int[rows + 1];
  }

  /**
   * Matrices of one height. Their sources are asked for each row in turn, so they may share work.
   */
  static List<SparseMatrix> collect(int rows, int[] widths, Supplier<List<RowSource>> sources) {
    List<RowCollector> collectors =
        Arrays.stream(widths).mapToObj(width -> new RowCollector(rows)).toList();
    if (rows > GRAIN) {
      double[] entries = new Filler(sources.get(), widths).sample(rows);
      Parallel.forEach(widths.length, k -> collectors.get(k).resize(SLACK * entries[k]));
    }
    Parallel.forEach(
        Parallel.pieces(rows, GRAIN),
        () -> new Filler(sources.get(), widths),
        (filler, number) -> {
          int first = number * GRAIN;
          Band[] bands = collectors.stream().map(RowCollector::lend).toArray(Band[]::new);
          filler.fill(first, Math.min(GRAIN, rows - first), bands);
          for (int k = 0; k < bands.length; k++) {
            collectors.get(k).offer(first, bands[k]);
          }
        });
    return IntStream.range(0, widths.length)
        .mapToObj(k -> collectors.get(k).matrix(widths[k]))
        .toList();
  }

  private SparseMatrix matrix(int columns) {
    return new SparseMatrix(columns, starts, indices, values);
  }

  private Band lend() {
    return Objects.requireNonNullElseGet(idle.poll(), Band::new);
  }

  private synchronized void offer(int first, Band band) {
    waiting.put(first, band);
    for (Band next = waiting.remove(appended); next != null; next = waiting.remove(appended)) {
      append(next);
      idle.add(next);
    }
  }

  private void append(Band band) {
    int first = appended;
    int offset = starts[first];
    appended = Math.min(rows, first + GRAIN);
    int count = band.starts[appended - first];
    int end = Limits.arrayLength((long) offset + count, "matrix entries");
    if (end > indices.length) {
      resize(end + 1.5 * end / appended * (rows - appended));
    }
    System.arraycopy(band.indices, 0, indices, offset, count);
    System.arraycopy(band.values, 0, values, offset, count);
    for (int i = 1; i <= appended - first; i++) {
      starts[first + i] = offset + band.starts[i];
    }
  }

  private void resize(double entries) {
    indices = Arrays.copyOf(indices, (int) Math.min(entries, Integer.MAX_VALUE - 16));
    values = Arrays.copyOf(values, indices.length);
  }

  /** One thread's sources. */
  private static final class Filler {
    private final RowSource[] sources;
    private final Row[] open;

    Filler(List<RowSource> sources, int[] widths) {
      open = Arrays.stream(widths).mapToObj(Row::new).toArray(Row[]::new);
      this.sources = sources.toArray(RowSource[]::new);
    }

    void fill(int first, int count, Band[] bands) {
      for (int i = 0; i < count; i++) {
        for (int k = 0; k < sources.length; k++) {
          sources[k].fill(first + i, open[k]);
          bands[k].put(i, open[k]);
        }
      }
    }

    /**
     * Estimates the entries of each matrix from rows at random, since lengths on a grid are
     * periodic.
     */
    double[] sample(int rows) {
      Band[] bands = Arrays.stream(sources).map(source -> new Band()).toArray(Band[]::new);
      Random random = new Random(rows);
      int samples = Math.min(4 * GRAIN, rows / SAMPLING);
      double[] entries = new double[bands.length];
      for (int sample = 0; sample < samples; sample++) {
        fill(random.nextInt(rows), 1, bands);
        for (int k = 0; k < bands.length; k++) {
          entries[k] += (double) bands[k].starts[1] * rows / samples;
        }
      }
      return entries;
    }
  }

  /** Consecutive rows, in arrays that are used again. */
  private static final class Band {
    final int[] starts = new int[GRAIN + 1];
    int[] indices = {};
    double[] values = {};

    void put(int index, Row row) {
      int most = starts[index] + row.size();
      if (most > indices.length) {
        indices = Arrays.copyOf(indices, 2 * most);
        values = Arrays.copyOf(values, indices.length);
      }
      starts[index + 1] = row.drain(indices, values, starts[index]);
    }
  }
}
