package org.lsfem.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddingTest {
  private static final int ROWS = 10_000;

  /** Sixteenths in rows of up to two entries, but for one row that a trial in the middle misses. */
  private static SparseMatrix.RowSource rows(int columns, int oddLength, double oddWeight) {
    return (i, row) -> {
      Random random = new Random(31L * i);
      for (int k = i == 77 ? oddLength : i % 3; k > 0; k--) {
        row.add(random.nextInt(columns), i == 77 ? oddWeight : random.nextInt(-32, 32) / 16.0);
      }
    };
  }

  private static SparseMatrix square(int n, int stride) {
    return SparseMatrix.ofRows(
        n,
        n,
        () ->
            (i, row) -> {
              for (int k = 0; k < 3 && i % stride == 0; k++) {
                row.add((int) ((i + 99_991L * k * k) % n), Math.sin(1.0 + i + k));
              }
            });
  }

  private static void assertClose(double[] found, double[] expected) {
    double[] difference = found.clone();
    Vectors.add(-1, expected, difference);
    assertThat(Vectors.norm(difference)).isLessThan(1e-13 * Vectors.norm(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0.5, 3000, true",
    "3, -2, 3000, true",
    "4, 1, 600000, true",
    "5, 1, 3000, false",
    "1, 2, 3000, false",
    "1, 0.1, 600000, false"
  })
  void packedOrNotItActsAsItsMatrix(int oddLength, double oddWeight, int columns, boolean packed) {
    SparseMatrix p = SparseMatrix.ofRows(ROWS, columns, () -> rows(columns, oddLength, oddWeight));
    Embedding embedding =
        Embedding.ofRows(ROWS, columns, () -> rows(columns, oddLength, oddWeight));
    assertThat(embedding instanceof PackedEmbedding).isEqualTo(packed);
    double[] x = new Random(1).doubles(columns).toArray();
    double[] y = new double[ROWS];
    embedding.prolong(x, y, 0, ROWS);
    assertClose(y, p.apply(x));
    double[] restricted = x.clone();
    embedding.restrict(y, restricted);
    assertClose(restricted, p.transpose().apply(y));
    SparseMatrix a = square(ROWS, 1);
    List<SparseMatrix> products = embedding.couplings(a, List.of(embedding, Embedding.of(a)));
    assertClose(products.get(0).apply(x), p.transpose().apply(a.apply(y)));
    assertClose(products.get(1).apply(y), p.transpose().apply(a.apply(a.apply(y))));
  }

  @Test
  void rowsWiderThanTheWindowAreSummedToo() {
    SparseMatrix a = square(2 * RowProduct.WINDOW, 1);
    SparseMatrix few = square(a.rows(), 50);
    double[] x = new Random(2).doubles(a.rows()).toArray();
    SparseMatrix product = a.between(few, a);
    assertClose(product.apply(x), few.apply(a.apply(a.apply(x))));
    // Three steps of 0, 1 or 4 strides reach ten columns.
    assertThat(product.starts()[1]).isEqualTo(10);
  }
}
