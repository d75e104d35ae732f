package org.lsfem.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lsfem.core.ConvergenceException;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;
import org.lsfem.core.solver.LinearSystem;
import org.lsfem.core.solver.Symmetry;

class NamedSolverTest {
  private static final int N = 20_000;

  /** A tridiagonal system with no preconditioner, which counts what is done with it. */
  private static final class Chain implements LinearSystem {
    final SparseMatrix matrix;
    final LinearOperator identity = LinearOperator.of(N, Vectors::copy);
    int products;
    int inversions;
    boolean assembled = true;

    Chain(double diagonal) {
      matrix =
          SparseMatrix.ofRows(
              N,
              N,
              () ->
                  (i, row) -> {
                    for (int j = Math.max(0, i - 1); j < Math.min(N, i + 2); j++) {
                      row.add(j, i == j ? diagonal : -1);
                    }
                  });
    }

    @Override
    public LinearOperator operator() {
      return LinearOperator.of(
          N,
          (x, y) -> {
            products++;
            matrix.apply(x, y);
          });
    }

    @Override
    public Symmetry symmetry() {
      return Symmetry.POSITIVE_DEFINITE;
    }

    @Override
    public Optional<SparseMatrix> matrix() {
      return Optional.of(matrix).filter(whole -> assembled);
    }

    @Override
    public LinearOperator preconditioner() {
      return identity;
    }

    @Override
    public LinearOperator inverse() {
      inversions++;
      return LinearSystem.super.inverse();
    }
  }

  private final NamedSolver solver = new NamedSolver(Plugins.load());

  private void solve(Chain system, Settings table) {
    double[] b = new SplittableRandom(1).doubles(N, -1, 1).toArray();
    double[] x = new double[N];
    solver.solve(system, b, x, table);
    double[] residual = system.matrix.apply(x);
    Vectors.add(-1, b, residual);
    assertThat(Vectors.norm(residual)).isLessThan(1e-7 * Vectors.norm(b));
  }

  @Test
  void aSlowIterationGivesWayEarlyAndIsNotTriedOnTheNextMatrix() {
    Chain first = new Chain(2.001);
    Chain second = new Chain(2.002);
    solve(first, Settings.empty());
    solve(second, Settings.empty());
    assertThat(first.inversions).isOne();
    assertThat(first.products).isBetween(15, 40);
    assertThat(second.products).isLessThan(4);
  }

  @Test
  void aQuickIterationGivesWayOnlyToManyRightHandSides() {
    Chain system = new Chain(4);
    solve(system, Settings.empty());
    assertThat(system.inversions).isZero();
    IntStream.range(0, 6).forEach(step -> solve(system, Settings.empty()));
    assertThat(system.inversions).isPositive();
    Chain next = new Chain(5);
    solve(next, Settings.empty());
    assertThat(next.inversions).isZero();
  }

  @Test
  void withNothingToFactorizeAnIterationGoesOnBeyondItsUsualLimit() {
    Chain patient = new Chain(2.0001);
    patient.assembled = false;
    solve(patient, Settings.empty());
    Chain named = new Chain(2.0001);
    solve(named, Settings.empty().with("name", "cg").with("max_iterations", 5000));
    assertThat(patient.products).isGreaterThan(1000).isEqualTo(named.products);
    assertThatThrownBy(() -> solve(patient, Settings.empty().with("max_iterations", 1000)))
        .isInstanceOf(ConvergenceException.class);
  }

  @Test
  void whatTheProblemChoosesStays() {
    Chain system = new Chain(2.02);
    solve(system, Settings.empty().with("name", "cg"));
    solve(system, Settings.empty().with("preconditioner", "jacobi"));
    assertThat(system.inversions).isZero();
  }
}
