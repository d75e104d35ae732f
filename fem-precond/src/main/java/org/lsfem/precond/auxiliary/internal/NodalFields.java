package org.lsfem.precond.auxiliary.internal;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.Row;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Entities;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Simplex;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.precond.cycle.internal.Cycle;
import org.lsfem.precond.internal.Incidence;
import org.lsfem.precond.internal.Whitney;

/**
 * Continuous piecewise linear vector fields as an auxiliary space (Hiptmair and Xu, 2007). Π takes
 * one to its fluxes through facets or its circulations along edges: up to a constant, the sum over
 * the entity's vertices of the field, times the entity's normal or tangent.
 */
final class NodalFields {
  private static final int GRAIN = 4096;

  private final int dimension;
  private final int copies;
  private final double weight;
  private final int corners;

  /** The vertices of each unknown's entity in turn. */
  private final int[] vertices;

  /** The unknowns at each vertex, from its start to that of the next. */
  private final int[] entities;

  private final int[] starts;
  private final double[] directions;

  /** Corrections are multiplied by the {@code damping}. */
  NodalFields(Whitney space, double damping) {
    Mesh mesh = space.mesh();
    dimension = mesh.dimension();
    copies = space.copies();
    // The Laplacian from the curls of three components counts each derivative twice.
    weight = damping * (dimension == 3 && space.order() == 1 ? 2 : 1);
    int[] slots = Incidence.numbered(space.rows(), space.size());
    Entities carriers = mesh.entities(space.order());
    Entities nodes = mesh.entities(0);
    int[] places = Incidence.numbered(carriers.ofCells(), carriers.count());
    int[][] local = Simplex.entities(dimension, space.order());
    corners = space.order() + 1;
    vertices = new int[corners * slots.length];
    directions = new double[dimension * slots.length];
    Parallel.ranges(
        slots.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int place = places[slots[i] / copies];
            int first = place / local.length * nodes.perCell();
            int[] own = local[place % local.length];
            for (int k = 0; k < corners; k++) {
              vertices[corners * i + k] =
                  copies * nodes.ofCells()[first + own[k]] + slots[i] % copies;
            }
            direct(i, mesh, first, own);
          }
        });
    starts = new int[copies * nodes.count() + 1];
    entities = new int[vertices.length];
    for (int vertex : vertices) {
      starts[vertex]++;
    }
    Arrays.setAll(starts, v -> v == 0 ? starts[0] : starts[v - 1] + starts[v]);
    Parallel.inTurn(0, vertices.length, this::listFromTheEnd);
  }

  private void listFromTheEnd(int from, int to) {
    for (int k = vertices.length - 1 - from; k >= vertices.length - to; k--) {
      entities[--starts[vertices[k]]] = k / corners;
    }
  }

  /**
   * Sets the tangent or normal of an unknown from the corners of one cell, which lie together even
   * at a periodic side. In 2D the tangent serves for the normal, as turning all fields changes
   * nothing.
   */
  private void direct(int unknown, Mesh mesh, int first, int[] own) {
    double[] x = mesh.coordinates();
    int a = dimension * mesh.cells()[first + own[0]];
    int b = dimension * mesh.cells()[first + own[1]];
    int c = dimension * mesh.cells()[first + own[own.length - 1]];
    for (int axis = 0; axis < dimension; axis++) {
      int p = (axis + 1) % dimension;
      int q = (axis + 2) % dimension;
      directions[dimension * unknown + axis] =
          corners == 2
              ? x[b + axis] - x[a + axis]
              : (x[b + p] - x[a + p]) * (x[c + q] - x[a + q])
                  - (x[b + q] - x[a + q]) * (x[c + p] - x[a + p]);
    }
  }

  /**
   * Σ Πₐᵀ A Πₐ over the axes. The squares of the divergence, or of the curl, of φ along each axis
   * add up to a multiple of |grad φ|², so this is a scalar Laplacian with the coefficients of A.
   */
  SparseMatrix laplacian(SparseMatrix a) {
    int n = starts.length - 1;
    return SparseMatrix.ofRows(n, n, () -> new LaplacianRows(a));
  }

  private final class LaplacianRows implements SparseMatrix.RowSource {
    private final SparseMatrix a;

    /** Zero between rows. */
    private final double[] sums = new double[starts.length - 1];

    /** The columns met in this row; one whose sum returns to zero may come again. */
    private int[] met = new int[0];

    LaplacianRows(SparseMatrix a) {
      this.a = a;
    }

    @Override
    public void fill(int vertex, Row row) {
      int count = 0;
      for (int e = starts[vertex]; e < starts[vertex + 1]; e++) {
        count = add(entities[e], count);
      }
      for (int k = 0; k < count; k++) {
        row.add(met[k], sums[met[k]]);
        sums[met[k]] = 0;
      }
    }

    private int add(int i, int listed) {
      int start = a.starts()[i];
      int end = a.starts()[i + 1];
      met = Ints.ensureCapacity(met, listed + corners * (end - start), met.length);
      int[] indices = a.indices();
      double[] values = a.values();
      int count = listed;
      for (int k = start; k < end; k++) {
        int at = corners * indices[k];
        double value = values[k] * product(i, indices[k]);
        count = put(vertices[at + 1], value, put(vertices[at], value, count));
        if (corners == 3) {
          count = put(vertices[at + 2], value, count);
        }
      }
      return count;
    }

    private int put(int column, double value, int count) {
      double before = sums[column];
      met[count] = column;
      sums[column] = before + value;
      return Double.doubleToRawLongBits(before) == 0 ? count + 1 : count;
    }
  }

  /** The copy that each row of the {@link #laplacian} belongs to. */
  int[] components() {
    return IntStream.range(0, starts.length - 1).map(slot -> slot % copies).toArray();
  }

  private double product(int i, int j) {
    double[] t = directions;
    int p = dimension * i;
    int q = dimension * j;
    return t[p] * t[q] + t[p + 1] * t[q + 1] + (dimension == 2 ? 0 : t[p + 2] * t[q + 2]);
  }

  /** Π B Πᵀ, where B is {@code inverse} in each component. */
  Cycle.Correction around(LinearOperator inverse) {
    int n = starts.length - 1;
    double[][] loads = new double[dimension][n];
    double[][] fields = new double[dimension][n];
    return (residual, x) -> {
      Parallel.ranges(n, GRAIN, (from, to) -> restrict(residual, loads, from, to));
      for (int axis = 0; axis < dimension; axis++) {
        inverse.apply(loads[axis], fields[axis]);
      }
      Parallel.ranges(x.length, GRAIN, (from, to) -> interpolate(fields, x, from, to));
    };
  }

  private void restrict(double[] residual, double[][] loads, int from, int to) {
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
      if (dimension == 3) {
        loads[2][vertex] = z;
      }
    }
  }

  private void interpolate(double[][] fields, double[] x, int from, int to) {
    double[] first = fields[0];
    double[] second = fields[1];
    for (int i = from; i < to; i++) {
      int at = dimension * i;
      double sum = directions[at] * sum(first, i) + directions[at + 1] * sum(second, i);
      x[i] += weight * (dimension == 2 ? sum : sum + directions[at + 2] * sum(fields[2], i));
    }
  }

  private double sum(double[] field, int i) {
    int at = corners * i;
    double sum = field[vertices[at]] + field[vertices[at + 1]];
    return corners == 2 ? sum : sum + field[vertices[at + 2]];
  }
}
