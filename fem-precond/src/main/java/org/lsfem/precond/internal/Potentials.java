package org.lsfem.precond.internal;

import java.util.Arrays;
import java.util.List;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.spaces.Subspace;

/**
 * The functions whose curls are the divergence-free part of the lowest Raviart-Thomas space: one
 * for each ridge (vertex in 2D, edge in 3D) that touches no fixed facet.
 *
 * @param curl the signed incidence matrix C
 * @param ridges the ridge of each potential
 */
@SuppressWarnings("ArrayRecordComponent")
record Potentials(Embedding curl, int[] ridges) {
  /** Bounds the rounding errors in a row of Cᵀ A C, relative to the diagonal of A. */
  private static final double ROUND_OFF = 5e-16;

  private static final int GRAIN = 4096;

  static Potentials of(Subspace space) {
    Mesh mesh = space.space().mesh();
    int d = mesh.dimension();
    int[] free = space.free();
    int[] ridgesOfFacets = Incidence.parts(mesh, d - 1, d - 2);
    int[] numbers = new int[mesh.entities(d - 2).count()];
    for (int facet = 0; facet < free.length; facet++) {
      if (free[facet] < 0) {
        for (int k = 0; k < d; k++) {
          numbers[ridgesOfFacets[d * facet + k]] = -1;
        }
      }
    }
    int count = 0;
    for (int ridge = 0; ridge < numbers.length; ridge++) {
      numbers[ridge] = numbers[ridge] < 0 ? -1 : count++;
    }
    int[] facets = Incidence.numbered(free, space.size());
    int[] starts = new int[facets.length + 1];
    int[] columns = new int[d * facets.length];
    double[] signs = new double[columns.length];
    for (int i = 0, end = 0; i < facets.length; i++) {
      for (int k = 0; k < d; k++) {
        int column = numbers[ridgesOfFacets[d * facets[i] + k]];
        if (column >= 0) {
          columns[end] = column;
          signs[end++] = k == 1 ? -1 : 1;
        }
      }
      starts[i + 1] = end;
    }
    return new Potentials(
        Embedding.of(new SparseMatrix(count, starts, columns, signs)),
        Incidence.numbered(numbers, count));
  }

  /**
   * Cᵀ A C. The div-div part of A, larger than the rest by 1/h², cancels in it. The diagonal is
   * raised by the rounding error of that, so that the result is definite on the smallest cells.
   */
  SparseMatrix matrix(SparseMatrix a) {
    return definite(curl.galerkin(a), a);
  }

  /** The {@link #matrix}, and Cᵀ A P. */
  List<SparseMatrix> matrixAndCoupling(SparseMatrix a, SparseMatrix prolongation) {
    List<SparseMatrix> products =
        a.between(curl.restriction(), List.of(curl.prolongation(), prolongation));
    return List.of(definite(products.get(0), a), products.get(1));
  }

  private SparseMatrix definite(SparseMatrix product, SparseMatrix a) {
    SparseMatrix facets = curl.restriction();
    double[] diagonal = a.diagonal();

    Parallel.ranges(
        product.rows(),
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int own =
                Arrays.binarySearch(
                    product.indices(), product.starts()[i], product.starts()[i + 1], i);
            for (int k = facets.starts()[i]; own >= 0 && k < facets.starts()[i + 1]; k++) {
              product.values()[own] += ROUND_OFF * diagonal[facets.indices()[k]];
            }
          }
        });
    return product;
  }
}
