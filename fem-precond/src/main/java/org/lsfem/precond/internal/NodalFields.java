package org.lsfem.precond.internal;

import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;

/**
 * Continuous piecewise linear vector fields as an auxiliary space (Hiptmair and Xu, 2007). Π takes
 * one to its fluxes through facets or its circulations along edges: up to a constant, the sum over
 * the entity's vertices of the field, times the entity's normal or tangent.
 */
final class NodalFields {
  private static final int GRAIN = 4096;

  private final int dimension;
  private final SparseMatrix vertexSums;
  private final SparseMatrix entitiesOfVertices;
  private final double[] directions;

  /** For unknowns that belong to the given edges or facets, oriented by ascending vertices. */
  NodalFields(Mesh mesh, int entityDimension, int[] entities) {
    dimension = mesh.dimension();
    int corners = entityDimension + 1;
    int[] all = Incidence.parts(mesh, entityDimension, 0);
    int[] vertices = new int[corners * entities.length];
    directions = new double[dimension * entities.length];
    double[] x = mesh.coordinates();
    Parallel.ranges(
        entities.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            System.arraycopy(all, corners * entities[i], vertices, corners * i, corners);
            int a = dimension * vertices[corners * i];
            int b = dimension * vertices[corners * i + 1];
            int c = dimension * vertices[corners * i + entityDimension];
            for (int axis = 0; axis < dimension; axis++) {
              int p = (axis + 1) % dimension;
              int q = (axis + 2) % dimension;
              // In 2D the tangent serves for the normal, as turning all fields changes nothing.
              directions[dimension * i + axis] =
                  entityDimension == 1
                      ? x[b + axis] - x[a + axis]
                      : (x[b + p] - x[a + p]) * (x[c + q] - x[a + q])
                          - (x[b + q] - x[a + q]) * (x[c + p] - x[a + p]);
            }
          }
        });
    vertexSums = Incidence.matrix(vertices, corners, mesh.vertexCount());
    entitiesOfVertices = vertexSums.transpose();
  }

  /**
   * Σ Πₐᵀ A Πₐ over the axes. The squares of the divergence, or of the curl, of φ along each axis
   * add up to a multiple of |grad φ|², so this is a scalar Laplacian with the coefficients of A.
   */
  SparseMatrix laplacian(SparseMatrix a) {
    double[] weighted = new double[a.entries()];
    Parallel.ranges(
        a.rows(),
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            for (int k = a.starts()[i]; k < a.starts()[i + 1]; k++) {
              weighted[k] = a.values()[k] * product(directions, i, directions, a.indices()[k]);
            }
          }
        });
    return new SparseMatrix(a.columns(), a.starts(), a.indices(), weighted)
        .between(entitiesOfVertices, vertexSums);
  }

  private double product(double[] u, int i, double[] v, int j) {
    int p = dimension * i;
    int q = dimension * j;
    return u[p] * v[q] + u[p + 1] * v[q + 1] + (dimension == 2 ? 0 : u[p + 2] * v[q + 2]);
  }

  /** weight Π B Πᵀ, where B is {@code inverse} in each component. */
  Cycle.Correction around(LinearOperator inverse, double weight) {
    int vertices = vertexSums.columns();
    double[][] loads = new double[3][vertices];
    double[][] fields = new double[3][vertices];
    return (residual, x) -> {
      Parallel.ranges(vertices, GRAIN, (from, to) -> restrict(residual, loads, from, to));
      for (int axis = 0; axis < dimension; axis++) {
        inverse.apply(loads[axis], fields[axis]);
      }
      Parallel.ranges(x.length, GRAIN, (from, to) -> interpolate(weight, fields, x, from, to));
    };
  }

  private void restrict(double[] residual, double[][] loads, int from, int to) {
    int[] starts = entitiesOfVertices.starts();
    int[] entities = entitiesOfVertices.indices();
    for (int vertex = from; vertex < to; vertex++) {
      double x = 0;
      double y = 0;
      double z = 0;
      for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
        int at = dimension * entities[k];
        double value = residual[entities[k]];
        x += value * directions[at];
        y += value * directions[at + 1];
        z += dimension == 2 ? 0 : value * directions[at + 2];
      }
      loads[0][vertex] = x;
      loads[1][vertex] = y;
      loads[2][vertex] = z;
    }
  }

  private void interpolate(double weight, double[][] fields, double[] x, int from, int to) {
    int[] vertices = vertexSums.indices();
    int corners = vertexSums.starts()[1];
    for (int axis = 0; axis < dimension; axis++) {
      double[] field = fields[axis];
      for (int i = from; i < to; i++) {
        int at = corners * i;
        double sum = field[vertices[at]] + field[vertices[at + 1]];
        sum += corners == 2 ? 0 : field[vertices[at + 2]];
        x[i] += weight * directions[dimension * i + axis] * sum;
      }
    }
  }
}
