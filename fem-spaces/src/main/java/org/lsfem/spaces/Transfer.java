package org.lsfem.spaces;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.parallel.Parallel;

/**
 * The matrix that applies the degrees of freedom of one space to the basis of another, on the same
 * mesh or a coarser one. Cells lie in their ancestors in few ways, so local matrices are cached.
 */
final class Transfer {
  private static final double NOISE = 1e-12;
  private static final int RECENT = 1024;

  private final Subspace to;
  private final Subspace from;
  private final Space target;
  private final Space source;
  private final Map<Long, Combination[][]> cache = new ConcurrentHashMap<>();

  /**
   * Where the mappings differ: each entry, by cell, of the matrix between their reference values.
   */
  private final double[][] factors;

  Transfer(Subspace to, Subspace from) {
    this.to = to;
    this.from = from;
    this.target = to.space();
    this.source = from.space();
    boolean alike = target.element().mapping() == source.element().mapping();
    if (target.components() != source.components()
        || (!alike && !target.mesh().equals(source.mesh()))) {
      throw new IllegalArgumentException(
          "interpolation keeps the number of components, and changes the mesh or the mapping but not both");
    }
    Tensor jacobian = Geometry.jacobian(target.mesh().dimension());
    Tensor change =
        target
            .element()
            .mapping()
            .backward(jacobian)
            .times(source.element().mapping().forward(jacobian));
    factors =
        alike
            ? new double[0][]
            : Sampling.at(
                Measure.cells(target.mesh()),
                new double[1][jacobian.dimension()],
                change.entries());
  }

  /** Describes the rows, by slots. */
  Supplier<SparseMatrix.RowSource> rows() {
    int[] owners = owners();
    int perCell = target.perCell();
    int[] sourceDofs = source.dofs();
    int[] slotOf = from.slotOfDof();
    int sourcePerCell = source.perCell();
    return () -> {
      Nesting nesting = new Nesting(target.mesh(), source.mesh());
      long[] keys = new long[RECENT];
      Combination[][][] recent = new Combination[RECENT][][];
      return (slot, row) -> {
        int cell = owners[slot] / perCell;
        long key = nesting.key(cell);
        int place = (int) key & (RECENT - 1);
        if (keys[place] != key || recent[place] == null) {
          keys[place] = key;
          recent[place] = cache.computeIfAbsent(key, absent -> localRows(nesting.corners(cell)));
        }
        Combination[] parts = recent[place][owners[slot] - cell * perCell];
        int first = nesting.ancestor(cell) * sourcePerCell;
        for (int part = 0; part < parts.length; part++) {
          double factor = factors.length == 0 ? 1 : factors[part][cell];
          int[] functions = parts[part].sources();
          for (int k = 0; k < functions.length; k++) {
            int column = slotOf[sourceDofs[first + functions[k]]];
            if (column >= 0) {
              row.add(column, factor * parts[part].weights()[k]);
            }
          }
        }
      };
    };
  }

  /** For each slot, one of its places in the table of the cells' degrees of freedom. */
  private int[] owners() {
    int[] dofs = target.dofs();
    int[] slotOf = to.slotOfDof();
    int[] owners = new int[to.slots()];
    Parallel.inTurn(0, dofs.length, (from, to) -> claim(dofs, slotOf, from, to, owners));
    return owners;
  }

  private static void claim(int[] dofs, int[] slotOf, int from, int to, int[] owners) {
    for (int k = from; k < to; k++) {
      if (slotOf[dofs[k]] >= 0) {
        owners[slotOf[dofs[k]]] = k;
      }
    }
  }

  /** For each local degree of freedom, its combination of the source's basis for each factor. */
  private Combination[][] localRows(double[] corners) {
    int d = target.mesh().dimension();
    int m = target.components();
    Tensor embedding =
        Tensor.matrix(d, d, d, (axis, j) -> Expr.of(corners[(j + 1) * d + axis] - corners[axis]));
    Tensor backward = target.element().mapping().backward(embedding);
    double[][] points =
        target.element().dofs().stream()
            .flatMap(dof -> Arrays.stream(dof.points()))
            .map(point -> embed(corners, point))
            .toArray(double[][]::new);
    double[][][] tables =
        IntStream.range(0, m).mapToObj(b -> source.tabulate(points, b)).toArray(double[][][]::new);
    Combination[][] rows = new Combination[target.perCell()][];
    int firstPoint = 0;
    for (int i = 0; i < rows.length; i++) {
      double[][] weights = target.element().dofs().get(i / target.copies()).weights();
      double[][] parts = new double[Math.max(1, factors.length)][source.perCell()];
      for (int ab = 0; ab < m * m; ab++) {
        int a = ab / m;
        double factor =
            factors.length > 0
                ? 1
                : backward.rank() > 0 ? backward.entries().get(ab).value() : a == ab % m ? 1 : 0;
        for (int p = 0; p < weights.length; p++) {
          double weight = target.copies() == 1 ? weights[p][a] : a == i % m ? weights[p][0] : 0;
          Vectors.add(
              factor * weight, tables[ab % m][firstPoint + p], parts[factors.length > 0 ? ab : 0]);
        }
      }
      rows[i] =
          Arrays.stream(parts)
              .map(
                  part ->
                      Combination.of(
                          Arrays.stream(part).map(x -> Math.abs(x) < NOISE ? 0 : x).toArray()))
              .toArray(Combination[]::new);
      firstPoint += (i + 1) % target.copies() == 0 ? weights.length : 0;
    }
    return rows;
  }

  private static double[] embed(double[] corners, double[] point) {
    int d = point.length;
    double[] image = Arrays.copyOf(corners, d);
    for (int j = 0; j < d; j++) {
      for (int axis = 0; axis < d; axis++) {
        image[axis] += point[j] * (corners[(j + 1) * d + axis] - corners[axis]);
      }
    }
    return image;
  }
}
