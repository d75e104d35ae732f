package org.lsfem.core.solver;

import com.google.common.base.Suppliers;
import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Supports;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.ordering.internal.AssemblyTree;
import org.lsfem.core.solver.ordering.internal.MeshOrdering;
import org.lsfem.core.solver.ordering.internal.PairHash;

/**
 * Remembers the analysis of the last large pattern, which Newton and time steps meet again. Only an
 * equal pattern with equal supports reuses it, so no result depends on what was solved before.
 */
final class Analyses {
  /** Smaller matrices, such as coarsest levels, are quickly analysed and displace nothing. */
  private static final int LEAST_ENTRIES = 50_000;

  private static volatile SoftReference<@Nullable Known> last = new SoftReference<>(null);

  private record Known(int entries, long fingerprint, AssemblyTree tree) {}

  private Analyses() {}

  static AssemblyTree of(SparseMatrix matrix, @Nullable Supports supports) {
    if (matrix.entries() < LEAST_ENTRIES) {
      return new AssemblyTree(matrix, supports);
    }
    Supplier<Long> fingerprint =
        Suppliers.memoize(
            () ->
                fingerprint(matrix) + (supports == null ? 0 : MeshOrdering.fingerprint(supports)));
    Known known = last.get();
    if (known == null
        || known.entries != matrix.entries()
        || known.tree.order.length != matrix.rows()
        || known.fingerprint != fingerprint.get()) {
      Supplier<AssemblyTree> tree = Suppliers.memoize(() -> new AssemblyTree(matrix, supports));
      Parallel.together(tree, fingerprint);
      known = new Known(matrix.entries(), fingerprint.get(), tree.get());
      last = new SoftReference<>(known);
    }
    return known.tree;
  }

  private static long fingerprint(SparseMatrix matrix) {
    long sum = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      sum += fingerprint(i, matrix.indices(), matrix.starts()[i], matrix.starts()[i + 1]);
    }
    return sum;
  }

  private static long fingerprint(long row, int[] indices, int from, int to) {
    long sum = 0;
    for (int k = from; k < to; k++) {
      sum += PairHash.of(row, indices[k]);
    }
    return sum;
  }
}
