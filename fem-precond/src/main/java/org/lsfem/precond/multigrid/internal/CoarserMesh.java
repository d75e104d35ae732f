package org.lsfem.precond.multigrid.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lsfem.core.algebra.Embedding;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.precond.Smoother;
import org.lsfem.precond.auxiliary.internal.Hiptmair;
import org.lsfem.precond.cycle.internal.Channel;
import org.lsfem.precond.cycle.internal.Coarsening;
import org.lsfem.precond.cycle.internal.Cycle;
import org.lsfem.precond.cycle.internal.Hierarchy;
import org.lsfem.precond.internal.FieldRows;
import org.lsfem.precond.internal.Inverses;
import org.lsfem.precond.internal.Whitney;
import org.lsfem.precond.smoother.internal.LocalSolve;
import org.lsfem.precond.smoother.internal.Smoothing;
import org.lsfem.spaces.Subspace;
import org.lsfem.spaces.element.Continuity;

/**
 * Corrects from the same space on an ancestor of the mesh. Where none will do, it factorises the
 * level if that is cheap beside the finest.
 */
record CoarserMesh(Subspace finest) implements Coarsening {
  @Override
  public Optional<LinearOperator> cycle(SparseMatrix matrix, Subspace space, Hierarchy hierarchy) {
    if (space.space().continuity() == Continuity.NONE) {
      return Optional.empty();
    }
    int n = matrix.rows();
    return Ancestor.of(space)
        .flatMap(next -> nested(matrix, space, next, hierarchy))
        .or(
            () ->
                2 * n < finest.size() && hierarchy.cheapToFactorize(n)
                    ? Optional.of(Inverses.of(matrix, space.space()))
                    : Optional.empty());
  }

  /** Empty if the coefficients jump within the ancestor's cells. */
  private static Optional<LinearOperator> nested(
      SparseMatrix matrix, Subspace space, Ancestor next, Hierarchy hierarchy) {
    int n = matrix.rows();
    Subspace below = space.on(next.mesh());
    Embedding embedding = space.embedding(below);
    SparseMatrix coarse = embedding.galerkin(matrix);
    int[] deep = next.deep(List.of(FieldRows.of(space)));
    if (!Ancestor.resolves(matrix, embedding, coarse, deep)) {
      return Optional.empty();
    }
    Smoothing smoothing = hierarchy.smoothing();
    Supplier<LinearOperator> inverse =
        Suppliers.memoize(() -> hierarchy.visits(n, coarse, hierarchy.cycle(coarse, below)));
    Supplier<Smoother.Sweep> sweep =
        Suppliers.memoize(
            () ->
                LocalSolve.after(
                    smoothing.on(matrix, space),
                    matrix,
                    deep,
                    block -> Optional.of(Inverses.of(block, space.space()))));
    Supplier<Function<LinearOperator, Cycle.Correction>> correction =
        Suppliers.memoize(
            () ->
                Whitney.of(space)
                    .filter(fields -> fields.order() > 0)
                    .map(fields -> Hiptmair.through(embedding, matrix, fields, smoothing))
                    .orElse(coarser -> Channel.through(embedding, coarser)));
    // Each is made in the serial stretches of the others.
    List<Supplier<?>> parts = List.of(correction, inverse, sweep);
    Parallel.map(parts.size(), part -> parts.get(part).get());
    return Optional.of(new Cycle(n, sweep.get(), correction.get().apply(inverse.get())));
  }
}
