package org.lsfem.core.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.lsfem.core.Limits;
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

  static SparseMatrix collect(int rows, int columns, Supplier<SparseMatrix.RowSource> sources) {
    RowCollector collector = new RowCollector(rows);
    if (rows > GRAIN) {
      collector.resize(sampledEntries(rows, sources.get()));
    }
    Parallel.forEach(
        Parallel.pieces(rows, GRAIN),
        () -> new Filler(sources.get(), new Row()),
        (filler, number) -> {
          Band band = Objects.requireNonNullElseGet(collector.idle.poll(), Band::new);
          band.fill(filler, number * GRAIN, Math.min(GRAIN, rows - number * GRAIN));
          collector.offer(band);
        });
    return new SparseMatrix(columns, collector.starts, collector.indices, collector.values);
  }

  private static double sampledEntries(int rows, SparseMatrix.RowSource source) {
    Filler filler = new Filler(source, new Row());
    Band band = new Band();
    // Rows at random, since lengths on a grid are periodic.
    SplittableRandom random = new SplittableRandom(rows);
    int samples = Math.min(8 * GRAIN, rows / SAMPLING);
    long entries = 0;
    for (int k = 0; k < samples; k++) {
      band.fill(filler, random.nextInt(rows), 1);
      entries += band.ends[0];
    }
    return SLACK * entries * rows / samples;
  }

  private synchronized void offer(Band band) {
    waiting.put(band.first, band);
    for (Band next = waiting.remove(appended); next != null; next = waiting.remove(appended)) {
      append(next);
      idle.add(next);
    }
  }

  private void append(Band band) {
    int offset = starts[appended];
    int count = band.ends[band.rows - 1];
    int end = Limits.arrayLength((long) offset + count, "matrix entries");
    appended += band.rows;
    if (end > indices.length) {
      resize(end + 1.5 * end / appended * (rows - appended));
    }
    System.arraycopy(band.indices, 0, indices, offset, count);
    System.arraycopy(band.values, 0, values, offset, count);
    for (int i = 0; i < band.rows; i++) {
      starts[band.first + i + 1] = offset + band.ends[i];
    }
  }

  private void resize(double entries) {
    indices = Arrays.copyOf(indices, (int) Math.min(entries, Integer.MAX_VALUE - 16));
    values = Arrays.copyOf(values, indices.length);
  }

  private record Filler(SparseMatrix.RowSource source, Row row) {}

  /** Consecutive rows, in arrays that are used again. */
  private static final class Band {
    final int[] ends = new int[GRAIN];
    int[] indices = {};
    double[] values = {};
    int first;
    int rows;

    void fill(Filler filler, int first, int rows) {
      this.first = first;
      this.rows = rows;
      for (int i = 0, end = 0; i < rows; i++) {
        filler.source.fill(first + i, filler.row);
        if (end + filler.row.size() > indices.length) {
          indices = Arrays.copyOf(indices, 2 * (end + filler.row.size()));
          values = Arrays.copyOf(values, indices.length);
        }
        end = filler.row.drain(indices, values, end);
        ends[i] = end;
      }
    }
  }
}
