package org.lsfem.spaces;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lsfem.core.Limits;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.quadrature.Quadrature;
import org.lsfem.spaces.element.Dof;

/** Values of expressions in known fields at points. */
public final class Sampling {
  private Sampling() {}

  /**
   * The values at the same reference points in each cell or facet of a measure, as {@code
   * [expression][item * points + point]}.
   */
  public static double[][] at(Measure measure, double[][] points, List<Expr> expressions) {
    double[][] values =
        new double[expressions.size()]
            [Limits.arrayLength((long) measure.size() * points.length, "samples")];
    evaluator(measure, points, expressions)
        .sweep(
            Evaluator.LANES,
            false,
            cursor ->
                () -> {
                  for (int q = 0; q < points.length; q++) {
                    cursor.at(q);
                    store(cursor, values, points.length, q);
                  }
                });
    return values;
  }

  /** The values at a point, from one cell that holds it; none if the point is outside the mesh. */
  public static Optional<double[]> at(Mesh mesh, double[] point, List<Expr> expressions) {
    int cell = mesh.locate(point);
    if (cell < 0) {
      return Optional.empty();
    }
    double[] barycentric = new double[mesh.dimension() + 1];
    mesh.barycentric(cell, point, barycentric);
    double[][] reference = {Arrays.copyOfRange(barycentric, 1, barycentric.length)};
    return Optional.of(
        Arrays.stream(at(Measure.cells(mesh, new int[] {cell}), reference, expressions))
            .mapToDouble(value -> value[0])
            .toArray());
  }

  /** The values at the vertices, each from one of its cells, as {@code [expression][vertex]}. */
  public static double[][] atVertices(Mesh mesh, List<Expr> expressions) {
    int d = mesh.dimension();
    int[] cells = mesh.cells();
    // A cell with a local vertex is coded like a side, so that batches share their tables.
    int[] corners = new int[mesh.vertexCount()];
    Parallel.inTurn(
        0,
        mesh.cellCount(),
        (from, to) -> {
          for (int cell = from, k = from * (d + 1); cell < to; cell++) {
            for (int v = 0; v <= d; v++) {
              corners[cells[k++]] = 4 * cell + v;
            }
          }
        });
    double[][] values = new double[expressions.size()][corners.length];
    IntFunction<Points> vertex = Points.byFacet(v -> Dof.onEntity(d, 0, v, new double[1][0]));
    new Evaluator(Measure.sides(mesh, corners).domain, expressions, vertex)
        .sweep(
            Evaluator.LANES,
            false,
            cursor ->
                () -> {
                  cursor.at(0);
                  store(cursor, values, 1, 0);
                });
    return values;
  }

  /**
   * The integral of an expression, and its largest value at the points of quadrature. That passes
   * over each cell or facet where it is NaN at some point.
   */
  public record Summary(double integral, double largest) {}

  /** Summarises several expressions in one pass, which computes what they share once. */
  public static List<Summary> summarize(Measure measure, List<Expr> expressions) {
    return Summation.of(measure, expressions);
  }

  static Evaluator evaluator(Measure measure, double[][] points, List<Expr> expressions) {
    return new Evaluator(
        measure.domain,
        expressions,
        Points.of(Quadrature.of(points, new double[points.length]), measure.mesh().dimension()));
  }

  private static void store(Evaluator.Cursor cursor, double[][] values, int stride, int offset) {
    for (int k = 0; k < values.length; k++) {
      for (int lane = 0; lane < cursor.batch.count; lane++) {
        values[k][cursor.batch.items[lane] * stride + offset] = cursor.values[k][lane];
      }
    }
  }
}
