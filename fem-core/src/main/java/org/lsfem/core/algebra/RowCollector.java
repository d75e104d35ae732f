package org.lsfem.core.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lsfem.core.parallel.Parallel;

/** Builds matrices from a description of their rows, on all threads. */
final class RowCollector {
  private static final int GRAIN = 2048;

  /** One row in so many is sampled. */
  private static final int SAMPLING = 64;

  private final Source source;
  private final Row[] open;

  /** Describes one row of each of several matrices at a time, so that they may share work. */
  @FunctionalInterface
  interface Source {
    void fill(int index, Row[] rows);
  }

  private RowCollector(Source source, int[] widths) {
    open = Arrays.stream(widths).mapToObj(Row::new).toArray(Row[]::new);
    this.source = source;
  }

  /** Matrices of one height; each thread gets a source of its own. */
  static List<SparseMatrix> collect(int rows, int[] widths, Supplier<Source> sources) {
    List<RowBands> results =
        Arrays.stream(widths).mapToObj(width -> new RowBands(rows, GRAIN, true)).toList();
    if (rows > GRAIN) {
      double[] entries = new RowCollector(sources.get(), widths).sample(rows, lend(results));
      Parallel.forEach(widths.length, k -> results.get(k).expect(entries[k]));
    }
    Parallel.forEach(
        Parallel.pieces(rows, GRAIN),
        () -> new RowCollector(sources.get(), widths),
        (collector, number) -> {
          int first = number * GRAIN;
          RowBands.Band[] bands = lend(results);
          collector.fill(first, Math.min(GRAIN, rows - first), bands);
          for (int k = 0; k < bands.length; k++) {
            results.get(k).offer(first, bands[k]);
          }
        });
    return IntStream.range(0, widths.length)
        .mapToObj(k -> results.get(k).matrix(widths[k]))
        .toList();
  }

  private static RowBands.Band[] lend(List<RowBands> results) {
    return results.stream().map(RowBands::lend).toArray(RowBands.Band[]::new);
  }

  private void fill(int first, int count, RowBands.Band[] bands) {
    for (int i = 0; i < count; i++) {
      source.fill(first + i, open);
      for (int k = 0; k < open.length; k++) {
        put(open[k], i, bands[k]);
      }
    }
  }

  private static void put(Row row, int index, RowBands.Band band) {
    int most = band.starts[index] + row.size;
    if (most > band.indices.length) {
      band.indices = Arrays.copyOf(band.indices, 2 * most);
      band.values = Arrays.copyOf(band.values, 2 * most);
    }
    band.starts[index + 1] = row.drain(band.indices, band.values, band.starts[index]);
  }

  /**
   * Estimates the entries of each matrix from rows at random, as lengths on a grid are periodic.
   */
  private double[] sample(int rows, RowBands.Band[] bands) {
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
