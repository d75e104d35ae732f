package org.lsfem.precond.internal;

import java.util.Arrays;
import java.util.List;
import org.lsfem.core.algebra.Embedding;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.spaces.Subspace;

/**
 * The functions whose curls are the divergence-free part of the lowest Raviart-Thomas space: one
 * for each ridge (vertex in 2D, edge in 3D) that touches no fixed facet.
 *
 * @param curl the signed incidence matrix C
 * @param numbers the potential of each ridge, or -1
 */
@SuppressWarnings("ArrayRecordComponent")
record Potentials(Embedding curl, int[] numbers) {
  /** Bounds the rounding errors in a row of Cᵀ A C, relative to the diagonal of A. */
  private static final double ROUND_OFF = 5e-16;

  private static final int GRAIN = 4096;

  static Potentials of(Subspace space) {
    Mesh mesh = space.space().mesh();
    int d = mesh.dimension();
    int[] free = space.free();
    int[] ridgesOfFacets = Incidence.parts(mesh, d - 1, d - 2);
    int[] numbers = new int[mesh.entities(d - 2).count()];
    int[] facets = new int[space.size()];
    Parallel.ranges(
        free.length,
        GRAIN,
        (from, to) -> {
          for (int facet = from; facet < to; facet++) {
            if (free[facet] >= 0) {
              facets[free[facet]] = facet;
            } else {
              numbers[ridgesOfFacets[d * facet]] = -1;
              numbers[ridgesOfFacets[d * facet + 1]] = -1;
              numbers[ridgesOfFacets[d * facet + d - 1]] = -1;
            }
          }
        });
    int count = Subspace.number(numbers);
    SparseMatrix.RowSource incidence =
        (i, row) -> {
          for (int k = 0; k < d; k++) {
            int column = numbers[ridgesOfFacets[d * facets[i] + k]];
            if (column >= 0) {
              row.add(column, k == 1 ? -1 : 1);
            }
          }
        };
    return new Potentials(Embedding.ofRows(facets.length, count, () -> incidence), numbers);
  }

  /** The ridge of each potential. */
  int[] ridges() {
    return Incidence.numbered(numbers, curl.size());
  }

  /**
   * Cᵀ A C. The div-div part of A, larger than the rest by 1/h², cancels in it. The diagonal is
   * raised by the rounding error of that, so that the result is definite on the smallest cells.
   */
  SparseMatrix matrix(SparseMatrix a) {
    return definite(curl.galerkin(a), a);
  }

  /** The {@link #matrix}, and Cᵀ A P. */
  List<SparseMatrix> matrixAndCoupling(SparseMatrix a, Embedding coarse) {
    List<SparseMatrix> products = curl.couplings(a, List.of(curl, coarse));
    return List.of(definite(products.get(0), a), products.get(1));
  }

  private SparseMatrix definite(SparseMatrix product, SparseMatrix a) {
    Parallel.ranges(
        product.rows(),
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int own =
                Arrays.binarySearch(
                    product.indices(), product.starts()[i], product.starts()[i + 1], i);
            for (int k = curl.start(i); own >= 0 && k < curl.start(i + 1); k++) {
              product.values()[own] += ROUND_OFF * a.get(curl.row(k), curl.row(k));
            }
          }
        });
    return product;
  }
}
