package org.lsfem.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.lsfem.core.algebra.Columns;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The product of dense blocks, beside the rate at which one core multiplies and adds. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"@config/jvm.options", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
public class DenseKernels {
  // The blocks of the factorisation.
  private static final int PANEL = 60;
  private static final int ROWS = 384;
  private static final int ROUNDS = 4096;

  private final double[][] targets = columns(ROWS);
  private final double[][] sources = columns(ROWS);
  private final double[][] weights = columns(PANEL);
  private double factor = 0.5;

  private static double[][] columns(int length) {
    double[][] columns = new double[PANEL][];
    Arrays.setAll(columns, k -> Columns.allocate(length));
    Arrays.stream(columns).forEach(column -> Arrays.fill(column, 1e-3));
    return columns;
  }

  /**
   * Ten chains keep both units busy. The peak is this rate times the doubles in a vector register.
   */
  @Benchmark
  public double scalarPeak(Work work) {
    double w = factor;
    double a = w + 0;
    double b = w + 1;
    double c = w + 2;
    double d = w + 3;
    double e = w + 4;
    double f = w + 5;
    double g = w + 6;
    double h = w + 7;
    double i = w + 8;
    double j = w + 9;
    for (int round = 0; round < ROUNDS; round++) {
      a = Math.fma(w, w, a);
      b = Math.fma(w, w, b);
      c = Math.fma(w, w, c);
      d = Math.fma(w, w, d);
      e = Math.fma(w, w, e);
      f = Math.fma(w, w, f);
      g = Math.fma(w, w, g);
      h = Math.fma(w, w, h);
      i = Math.fma(w, w, i);
      j = Math.fma(w, w, j);
    }
    work.gigaflops += 20e-9 * ROUNDS;
    return a + b + c + d + e + f + g + h + i + j;
  }

  /** The kernel of the factorisation, and of operators without a matrix. */
  @Benchmark
  public double[][] product(Work work) {
    for (int j = 0; j < PANEL; j += 3) {
      Columns.subtractFromThree(targets, j, sources, weights, 0, PANEL, 0, ROWS);
    }
    work.gigaflops += 2e-9 * PANEL * PANEL * ROWS;
    return targets;
  }
}
