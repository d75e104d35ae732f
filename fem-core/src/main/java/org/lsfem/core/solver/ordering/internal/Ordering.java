package org.lsfem.core.solver.ordering.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Supports;

/** Groups of unknowns, their graph, and the order in which they are eliminated. */
@SuppressWarnings("ArrayRecordComponent")
record Ordering(Groups groups, Graph graph, int[] order) {
  /** From the mesh where that serves, and else from the matrix alone. */
  static Ordering of(SparseMatrix matrix, @Nullable Supports supports) {
    return Optional.ofNullable(supports)
        .flatMap(known -> MeshOrdering.of(matrix, known))
        .orElseGet(() -> of(matrix));
  }

  private static Ordering of(SparseMatrix matrix) {
    Groups groups = Compression.of(matrix);
    Graph graph = Quotient.of(matrix, groups);
    return new Ordering(groups, graph, NestedDissection.order(graph));
  }
}
