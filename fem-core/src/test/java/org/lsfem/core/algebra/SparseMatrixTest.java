package org.lsfem.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.parallel.Parallel;

class SparseMatrixTest {
  private static SparseMatrix random(int rows, int columns, int longest, long seed) {
    return SparseMatrix.ofRows(
        rows,
        columns,
        () ->
            (i, row) -> {
              Random random = new Random(seed * 1_000_003 + i);
              for (int k = random.nextInt(longest); k > 0; k--) {
                row.add(random.nextInt(columns), random.nextGaussian());
              }
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12, 300})
  void productsSumsAndTransposesActAsTheyShould(int longest) {
    int n = 30_000 / longest;
    SparseMatrix a = random(n, n, longest, 1);
    SparseMatrix p = random(n, n / 2, 4, 2);
    double[] x = new Random(3).doubles(n / 2).toArray();
    double[] y = new Random(4).doubles(n).toArray();
    assertThat(a.between(p.transpose(), p).apply(x))
        .containsExactly(p.transpose().apply(a.apply(p.apply(x))), within(1e-9));
    assertThat(a.times(p).apply(x)).containsExactly(a.apply(p.apply(x)), within(1e-10));
    assertThat(Vectors.dot(y, p.apply(x)))
        .isCloseTo(Vectors.dot(p.transpose().apply(y), x), within(1e-9));
    assertThat(a.plus(-1, a).entries()).isZero();
    double[] first =
        IntStream.range(0, 20)
            .mapToDouble(i -> IntStream.range(0, n).mapToDouble(j -> a.get(i, j) * y[j]).sum())
            .toArray();
    assertThat(Arrays.copyOf(a.apply(y), 20)).containsExactly(first, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 3})
  void aColumnOutsideTheMatrixIsRefused(int column) {
    assertThatThrownBy(() -> SparseMatrix.ofRows(2, 3, () -> (i, row) -> row.add(column, 1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  /** Rows that grow, and a few long ones that a sample misses, defeat the estimate of the size. */
  @Test
  void rowsOfUnevenLengthsAreStoredWholeAndSorted() {
    int n = 20_000;
    IntUnaryOperator length = i -> i % 7001 == 7000 ? 15_000 : i < n - 100 ? i % 2 : 50;
    SparseMatrix a =
        SparseMatrix.ofRows(
            n,
            n,
            () ->
                (i, row) -> {
                  for (int k = 2 * length.applyAsInt(i) - 1; k >= 0; k--) {
                    row.add(k % length.applyAsInt(i), i + 1);
                  }
                });
    for (int i = 0; i < n; i++) {
      int start = a.starts()[i];
      assertThat(Arrays.copyOfRange(a.indices(), start, a.starts()[i + 1]))
          .isEqualTo(IntStream.range(0, length.applyAsInt(i)).toArray());
      double twice = 2.0 * (i + 1);
      assertThat(
              Arrays.stream(a.values(), start, a.starts()[i + 1]).allMatch(value -> value == twice))
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 30_000})
  void transposedProductsNeedNoTransposeAndIgnoreTheThreads(int reach) {
    int m = 30_000;
    int n = m + reach;
    SparseMatrix a =
        SparseMatrix.ofRows(
            m,
            n,
            () ->
                (i, row) -> {
                  Random random = new Random(i);
                  random.ints(5, i, i + reach).forEach(j -> row.add(j, Math.sin(i + 2.0 * j)));
                });
    double[] x = new Random(5).doubles(m + n).toArray();
    double[] expected = new double[m + n];
    a.multiply(2, x, m, false, expected, 0);
    a.transpose().multiply(2, x, 0, false, expected, m);
    List<double[]> results = new ArrayList<>();
    int threads = Parallel.threads();
    try {
      for (int count : new int[] {1, 4}) {
        Parallel.setThreads(count);
        double[] transposed = Arrays.copyOf(Arrays.copyOf(expected, m), m + n);
        a.addTransposedProduct(2, x, 0, transposed, m);
        double[] mirrored = new double[m + n];
        a.addMirroredProduct(2, 0, m, x, mirrored);
        results.addAll(List.of(transposed, mirrored));
      }
    } finally {
      Parallel.setThreads(threads);
    }
    for (double[] result : results) {
      assertThat(
              IntStream.range(0, m + n)
                  .mapToDouble(i -> Math.abs(result[i] - expected[i]))
                  .max()
                  .orElseThrow())
          .isLessThanOrEqualTo(1e-12);
    }
    assertThat(results.get(2)).isEqualTo(results.get(0));
    assertThat(results.get(3)).isEqualTo(results.get(1));
  }
}
