package org.lsfem.core.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lsfem.core.solver.Matrices.diagonal;
import static org.lsfem.core.solver.Matrices.grid;
import static org.lsfem.core.solver.Matrices.identity;
import static org.lsfem.core.solver.Matrices.laplacian;
import static org.lsfem.core.solver.Matrices.random;
import static org.lsfem.core.solver.Matrices.relativeError;
import static org.lsfem.core.solver.Matrices.saddle;
import static org.lsfem.core.solver.Matrices.scaled;
import static org.lsfem.core.solver.Matrices.scattered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lsfem.core.InputException;
import org.lsfem.core.Limits;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;

class FactorizationTest {
  private static double error(SparseMatrix a, LinearOperator inverse) {
    double[] exact = random(a.rows(), 9);
    return relativeError(inverse.apply(a.apply(exact)), exact);
  }

  @Test
  void invertsSeededRandomMatrices() {
    for (int seed = 1; seed <= 40; seed++) {
      SparseMatrix a = scattered(seed * seed / 4 + 1, seed);
      assertThat(error(a, Factorization.lu(a))).isLessThan(1e-9);
      SparseMatrix normal = a.transpose().times(a);
      assertThat(error(normal, Factorization.cholesky(normal))).isLessThan(1e-12);
    }
    SparseMatrix empty = SparseMatrix.zero(0, 0);
    assertThat(Factorization.lu(empty).apply(new double[0])).isEmpty();
    assertThat(Factorization.cholesky(empty).apply(new double[0])).isEmpty();
    assertThat(Factorization.semidefinite(empty).apply(new double[0])).isEmpty();
  }

  /** Zero diagonals force pivots of two rows, interchanges, and pivots left to the parent. */
  @Test
  void invertsIndefiniteMatricesWithASmallResidual() {
    List<SparseMatrix> matrices =
        new ArrayList<>(
            List.of(saddle(40, true), grid(3, 12, 0, -6, false), grid(2, 40, 0, -3, false)));
    for (int seed = 1; seed <= 30; seed++) {
      SparseMatrix a = scattered(seed * seed + 2, seed);
      SparseMatrix transposed = a.transpose();
      int n = a.rows();
      matrices.add(a.plus(1, transposed));
      matrices.add(
          SparseMatrix.ofRows(
              2 * n,
              2 * n,
              () ->
                  (i, row) -> {
                    SparseMatrix half = i < n ? a : transposed;
                    for (int k = half.starts()[i % n]; k < half.starts()[i % n + 1]; k++) {
                      row.add(half.indices()[k] + (i < n ? n : 0), half.values()[k]);
                    }
                  }));
    }
    for (SparseMatrix a : matrices) {
      double[] b = a.apply(random(a.rows(), 3));
      for (Symmetry symmetry : List.of(Symmetry.SYMMETRIC, Symmetry.GENERAL)) {
        assertThat(relativeError(a.apply(Factorization.of(a, symmetry).apply(b)), b))
            .isLessThan(1e-10);
      }
    }
  }

  /** Two dense blocks that overlap. */
  @Test
  void frontsTooLargeForASlabAreRight() {
    int n = 2000;
    SparseMatrix a =
        SparseMatrix.ofRows(
            n,
            n,
            () ->
                (i, row) ->
                    IntStream.range(i < 1600 ? 0 : 1300, i < 1300 ? 1600 : n)
                        .forEach(j -> row.add(j, i == j ? 200 : Math.cos(i * j))));

    double[] x = new Random(5).doubles(n).toArray();
    for (Symmetry symmetry : Symmetry.values()) {
      assertThat(Factorization.of(a, symmetry).apply(a.apply(x))).containsExactly(x, within(1e-11));
    }
  }

  @Test
  void threadsAndEarlierMatricesDoNotAffectTheResult() {
    int before = Parallel.threads();
    try {
      for (Symmetry symmetry : Symmetry.values()) {
        double reaction = symmetry == Symmetry.POSITIVE_DEFINITE ? 0 : -1;
        SparseMatrix a = grid(3, 22, symmetry == Symmetry.GENERAL ? 9 : 0, reaction, false);
        double[] b = random(a.rows(), 4);
        Factorization.cost(laplacian(2, 110), symmetry);
        Parallel.setThreads(1);
        double[] x = Factorization.of(a, symmetry).apply(b);
        assertThat(relativeError(a.apply(x), b)).isLessThan(1e-8);
        Parallel.setThreads(3);
        assertThat(Factorization.of(a, symmetry).apply(b)).isEqualTo(x);
        Factorization.cost(laplacian(2, 110), symmetry);
        assertThat(Factorization.of(a, symmetry).apply(b)).isEqualTo(x);
      }
    } finally {
      Parallel.setThreads(before);
    }
  }

  @Test
  void aPatternIsAnalysedOnceAndItsCostKnownBeforehand() {
    assertThat(Analyses.of(laplacian(2, 110), null))
        .isSameAs(Analyses.of(grid(2, 110, 1, 1, false), null));
    SparseMatrix full =
        SparseMatrix.ofRows(
            90, 90, () -> (i, row) -> IntStream.range(0, 90).forEach(j -> row.add(j, 1)));
    FactorizationCost cost = Factorization.cost(full, Symmetry.POSITIVE_DEFINITE);
    assertThat(cost.entries()).isEqualTo(90 * 91 / 2);
    assertThat(cost.operations()).isEqualTo(90 * 90 * 90 / 3.0);
    assertThat(cost.bytes()).isGreaterThan(8 * cost.entries());
    assertThat(cost.fits()).isTrue();
    assertThat(Factorization.cost(full, Symmetry.GENERAL).operations())
        .isEqualTo(2 * cost.operations());
  }

  @Test
  void choleskyReadsOnlyTheLowerTriangle() {
    SparseMatrix a = laplacian(3, 6);
    SparseMatrix above =
        SparseMatrix.ofRows(216, 216, () -> (i, row) -> row.add(215, i < 215 ? 0.3 : 0));
    assertThat(error(a, Factorization.cholesky(a.plus(1, above)))).isLessThan(1e-13);
  }

  @Test
  void unitsOfUnknownsDoNotMatter() {
    for (SparseMatrix a :
        List.of(saddle(12, true), grid(2, 12, 3, -0.5, false), laplacian(2, 12))) {
      int n = a.rows();
      SparseMatrix units =
          diagonal(Arrays.stream(random(n, 2)).map(t -> Math.pow(1e20, t)).toArray());
      SparseMatrix rescaled = a.between(units, units);
      LinearOperator inverse =
          a.get(0, 0) == 4 ? Factorization.cholesky(rescaled) : Factorization.lu(rescaled);
      assertThat(
              error(
                  a, LinearOperator.of(n, (b, x) -> units.apply(inverse.apply(units.apply(b)), x))))
          .isLessThan(1e-10);
    }
  }

  @Test
  void luPivotsAroundVanishingDiagonals() {
    SparseMatrix saddle = saddle(10, true);
    for (SparseMatrix a :
        List.of(
            saddle.plus(-1e-17, identity(saddle.rows())),
            grid(1, 50, 0, -2, false),
            grid(1, 50, 0, -2 + 1e-15, false),
            grid(2, 20, 1e4, 0, false))) {
      assertThat(error(a, Factorization.lu(a))).isLessThan(1e-9);
    }
  }

  @Test
  void singularMatricesAreRefused() {
    for (int m = 2; m < 30; m += 3) {
      SparseMatrix units = diagonal(Arrays.stream(random(m * m, m)).map(Math::exp).toArray());
      SparseMatrix neumann = grid(2, m, 0, 0, true).between(units, units);
      assertThatThrownBy(() -> Factorization.cholesky(neumann)).isInstanceOf(InputException.class);
      SparseMatrix resonant =
          grid(2, m, 0, -8 * Math.pow(Math.sin(Math.PI / (2 * m + 2)), 2), false);
      for (SparseMatrix a : List.of(neumann, resonant, saddle(m, false), SparseMatrix.zero(m, m))) {
        assertThatThrownBy(() -> Factorization.lu(a))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("singular");
        assertThatThrownBy(() -> Factorization.of(a, Symmetry.SYMMETRIC))
            .hasMessageContaining("singular");
      }
    }
    assertThatThrownBy(() -> Factorization.lu(diagonal(1, Double.NaN)))
        .hasMessageContaining("not finite");
  }

  @Test
  void illConditionedMatricesAreNotTakenForSingular() {
    SparseMatrix a = grid(2, 20, 0, 1e-11, true);
    assertThat(error(a, Factorization.cholesky(a))).isLessThan(1e-4);
    assertThat(error(a, Factorization.lu(a))).isLessThan(1e-4);
  }

  @Test
  void semidefiniteSolvesConsistentSystemsAndRefusesIndefiniteOnes() {
    for (SparseMatrix a :
        List.of(
            grid(2, 9, 0, 0, true),
            scaled(1e-20, grid(3, 5, 0, -1e-14, true)),
            diagonal(2, 0, 3))) {
      double[] b = a.apply(random(a.rows(), 1));
      assertThat(relativeError(a.apply(Factorization.semidefinite(a).apply(b)), b))
          .isLessThan(1e-8);
    }
    assertThatThrownBy(() -> Factorization.semidefinite(grid(2, 9, 0, -1, false)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void factorsBeyondTheHeapAreRefused() {
    assertThatThrownBy(() -> new FactorizationCost(1, 1L << 44, 1, 1).requireRoom())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(Limits.MORE_HEAP);
  }
}
