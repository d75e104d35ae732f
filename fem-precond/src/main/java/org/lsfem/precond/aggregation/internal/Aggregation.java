package org.lsfem.precond.aggregation.internal;

import java.util.List;
import java.util.Optional;
import org.lsfem.core.algebra.Embedding;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.solver.Factorization;
import org.lsfem.precond.cycle.internal.Channel;
import org.lsfem.precond.cycle.internal.Coarsening;
import org.lsfem.precond.cycle.internal.Cycle;
import org.lsfem.precond.cycle.internal.Hierarchy;
import org.lsfem.precond.internal.Chebyshev;
import org.lsfem.precond.internal.Incidence;
import org.lsfem.spaces.Subspace;

/**
 * Smoothed aggregation (Vaněk, Mandel and Brezina, 1996), which suits any level.
 *
 * @param nearKernel the functions of low energy; if there are none, the constants of each component
 */
public record Aggregation(List<Tensor> nearKernel) implements Coarsening {
  /** Each level of a V-cycle adds to the iterations, so one this much smaller is visited twice. */
  private static final int REVISITED = 4;

  @Override
  public Optional<LinearOperator> cycle(SparseMatrix matrix, Subspace space, Hierarchy hierarchy) {
    NearKernel kernel =
        nearKernel.isEmpty()
            ? new LocalConstants(
                Incidence.copies(space.free(), space.size(), space.space().copies()),
                hierarchy.isTuned())
            : Modes.of(space, nearKernel);
    return Optional.of(cycle(matrix, kernel, true, hierarchy));
  }

  /**
   * The cycle for a matrix like a Laplacian in each of the components that its rows belong to.
   * Unless it is {@code thorough}, it visits its first coarse level once.
   */
  public static LinearOperator cycle(
      SparseMatrix matrix, int[] components, boolean thorough, Hierarchy hierarchy) {
    return cycle(matrix, new LocalConstants(components, hierarchy.isTuned()), thorough, hierarchy);
  }

  private static LinearOperator cycle(
      SparseMatrix matrix, NearKernel kernel, boolean thorough, Hierarchy hierarchy) {
    if (hierarchy.endsAt(matrix)) {
      return Factorization.semidefinite(matrix);
    }
    int n = matrix.rows();
    NearKernel.Coarse next = kernel.coarsen(matrix);
    Embedding embedding = next.prolongation();
    SparseMatrix coarse = embedding.galerkin(matrix);
    LinearOperator once = cycle(coarse, next.kernel(), true, hierarchy);
    LinearOperator inverse =
        thorough && hierarchy.isTuned() && once instanceof Cycle && n >= REVISITED * coarse.rows()
            ? Chebyshev.iteration(coarse, once, 1, 1, 1)
            : hierarchy.visits(n, coarse, once);
    return new Cycle(
        n, hierarchy.smoothing().points(matrix, n), Channel.through(embedding, inverse));
  }
}
