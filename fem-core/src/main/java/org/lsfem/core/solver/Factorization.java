package org.lsfem.core.solver;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.mesh.Supports;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.frontal.internal.Factors;
import org.lsfem.core.solver.frontal.internal.Pivoting;
import org.lsfem.core.solver.frontal.internal.ScaledMatrix;
import org.lsfem.core.solver.ordering.internal.AssemblyTree;

/**
 * Sparse direct inverses, by a multifrontal factorisation on all threads. One thread at a time may
 * apply one. Matrices with one pattern that are factored in a row share their ordering. A matrix
 * that is singular to working precision, or whose factors do not fit the heap, is refused with an
 * {@link InputException}.
 */
public final class Factorization {
  private static final String CURE =
      "check that the coefficients and the boundary conditions determine one solution";

  /** Beyond this condition number a solution has hardly a correct digit. */
  private static final double SINGULAR = 2e14;

  private Factorization() {}

  /** The inverse by the cheapest factorisation that suits such a matrix, which is given whole. */
  public static LinearOperator of(SparseMatrix matrix, Symmetry symmetry) {
    return of(matrix, symmetry, null);
  }

  /** The same, ordered sooner where the supports of the unknowns are known. */
  @Internal
  public static LinearOperator of(
      SparseMatrix matrix, Symmetry symmetry, @Nullable Supports supports) {
    return switch (symmetry) {
      case POSITIVE_DEFINITE -> definite(matrix, true, supports);
      case SYMMETRIC -> pivoted(matrix, Pivoting.SYMMETRIC, supports);
      case GENERAL -> pivoted(matrix, Pivoting.ROWS, supports);
    };
  }

  /**
   * What {@link #of} would take. This orders the unknowns, and a factorisation that follows does
   * not do so again.
   */
  public static FactorizationCost cost(SparseMatrix matrix, Symmetry symmetry) {
    return cost(matrix, symmetry, null);
  }

  /** The same where the supports of the unknowns are known. */
  @Internal
  public static FactorizationCost cost(
      SparseMatrix matrix, Symmetry symmetry, @Nullable Supports supports) {
    requireSquare(matrix);
    return cost(matrix, Analyses.of(matrix, supports), symmetry == Symmetry.GENERAL ? 2 : 1);
  }

  private static FactorizationCost cost(SparseMatrix matrix, AssemblyTree tree, int triangles) {
    // Beside the numbers, each front has lists of rows, and the matrix may need its transpose.
    long bytes =
        (tree.entries() + 2 * tree.workingEntries()) * Double.BYTES * triangles
            + 16 * Arrays.stream(tree.borders).asLongStream().sum()
            + 80L * matrix.rows()
            + 12L * matrix.entries();
    return new FactorizationCost(
        triangles * tree.entries(), bytes, triangles * tree.operations(), matrix.entries());
  }

  /** The inverse of a symmetric positive definite matrix, of which the lower triangle is read. */
  public static LinearOperator cholesky(SparseMatrix matrix) {
    return definite(matrix, false, null);
  }

  private static LinearOperator definite(
      SparseMatrix matrix, boolean mirrored, @Nullable Supports supports) {
    requireSquareAndFinite(matrix);
    Plan plan = Plan.of(matrix, Pivoting.NONE, mirrored, supports);
    if (plan.scaled.leavesOut()) {
      throw notPositive();
    }
    return plan.inverse(SINGULAR).orElseThrow(Factorization::notPositive);
  }

  /** Whether a symmetric matrix is positive definite, which a factorisation finds out. */
  @Internal
  public static boolean isPositiveDefinite(SparseMatrix matrix) {
    requireSquareAndFinite(matrix);
    return Arrays.stream(matrix.diagonal()).allMatch(entry -> entry > 0)
        && Plan.of(matrix, Pivoting.NONE, false, null).factors(0).isPresent();
  }

  /**
   * Like {@link #cholesky}, for a matrix that may be only semidefinite up to round-off. Its
   * diagonal is then raised by a tiny fraction. The result solves consistent systems and does not
   * magnify the kernel. An unknown with a zero diagonal entry gets the value zero.
   */
  public static LinearOperator semidefinite(SparseMatrix matrix) {
    requireSquareAndFinite(matrix);
    double[] diagonal = matrix.diagonal();
    double roundOff = 1e-12 * Arrays.stream(diagonal).max().orElse(0);
    if (Arrays.stream(diagonal).anyMatch(entry -> entry < -roundOff)) {
      throw notPositive();
    }
    Plan plan = Plan.of(matrix, Pivoting.NONE, false, null);
    return plan.inverse(1e12)
        .or(() -> plan.generalizedInverse(1e-12))
        .or(() -> plan.generalizedInverse(1e-8))
        .orElseThrow(Factorization::notPositive);
  }

  /** The inverse of any regular matrix, saddle points with a zero diagonal block included. */
  public static LinearOperator lu(SparseMatrix matrix) {
    return of(matrix, Symmetry.GENERAL);
  }

  private static LinearOperator pivoted(
      SparseMatrix matrix, Pivoting pivoting, @Nullable Supports supports) {
    requireSquareAndFinite(matrix);
    return Plan.of(matrix, pivoting, pivoting == Pivoting.SYMMETRIC, supports)
        .inverse(SINGULAR)
        .orElseThrow(
            () -> new InputException("the matrix is singular to working precision; " + CURE));
  }

  private record Plan(AssemblyTree tree, ScaledMatrix scaled, FactorizationCost cost) {
    static Plan of(
        SparseMatrix matrix, Pivoting pivoting, boolean mirrored, @Nullable Supports supports) {
      Supplier<AssemblyTree> tree = Suppliers.memoize(() -> Analyses.of(matrix, supports));
      Supplier<ScaledMatrix> scaled =
          Suppliers.memoize(() -> new ScaledMatrix(matrix, pivoting, mirrored));
      Parallel.together(tree, scaled);
      int triangles = pivoting == Pivoting.ROWS ? 2 : 1;
      return new Plan(tree.get(), scaled.get(), Factorization.cost(matrix, tree.get(), triangles));
    }

    Optional<Factors> factors(double shift) {
      cost.requireRoom();
      return Factors.of(tree, scaled, shift);
    }

    /** The inverse, if the condition number is below the limit. */
    Optional<Factors> inverse(double limit) {
      return factors(0).filter(factors -> factors.invert(scaled, limit));
    }

    /** A generalised inverse, if no eigenvalue lies below -shift. */
    Optional<Factors> generalizedInverse(double shift) {
      return factors(shift).flatMap(factors -> factors(4 * shift).map(factors::withoutKernel));
    }
  }

  private static InputException notPositive() {
    return new InputException("the matrix is singular or not positive definite; " + CURE);
  }

  private static void requireSquare(SparseMatrix matrix) {
    if (matrix.rows() != matrix.columns()) {
      throw new IllegalArgumentException(
          "a " + matrix.rows() + " by " + matrix.columns() + " matrix has no inverse");
    }
  }

  private static void requireSquareAndFinite(SparseMatrix matrix) {
    requireSquare(matrix);
    double[] values = matrix.values();
    double squares =
        Parallel.sum(
            matrix.entries(), Vectors.GRAIN, (from, to) -> Vectors.dot(values, values, from, to));
    if (!Double.isFinite(squares)
        && !Arrays.stream(values, 0, matrix.entries()).allMatch(Double::isFinite)) {
      throw new InputException(
          "the matrix has an entry that is not finite; check the coefficients for overflow or a division by zero");
    }
  }
}
