package org.lsfem.methods.elliptic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Simplex;
import org.lsfem.spaces.Measure;
import org.lsfem.spaces.Sampling;

/** Finds jumps in Dirichlet values, which their derivatives along the boundary do not show. */
final class DirichletJumps {
  /** Below this share of the largest value, a difference is rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  /** What a formula such as sin(pi) leaves of 0. */
  private static final double ZERO = 1e-14;

  /** The facets that are sampled at once. */
  private static final int BATCH = 4096;

  private DirichletJumps() {}

  /** Whether a formula jumps along its part, or two parts give one vertex different values. */
  static boolean occur(List<Elliptic.Dirichlet> parts, Mesh mesh) {
    int d = mesh.dimension();
    double[][] corners = new double[d][d - 1];
    IntStream.range(1, d).forEach(i -> corners[i][i - 1] = 1);
    double[] seen = new double[mesh.vertexCount()];
    Arrays.fill(seen, Double.NaN);
    double largest = 0;
    double jump = 0;
    for (Elliptic.Dirichlet part : parts) {
      double[] values = Sampling.at(part.measure(), corners, part.value().entries())[0];
      for (int k = 0; k < values.length; k++) {
        int side = part.sides()[k / d];
        int vertex = mesh.cells()[(side >> 2) * (d + 1) + (k % d < (side & 3) ? k % d : k % d + 1)];
        jump =
            Double.isNaN(seen[vertex]) ? jump : Math.max(jump, Math.abs(values[k] - seen[vertex]));
        largest = Math.max(largest, Math.abs(values[k]));
        seen[vertex] = values[k];
      }
      if (!part.value().expr().isContinuous()) {
        jump = Math.max(jump, largestWithin(part, mesh, corners));
      }
    }
    return jump > NEGLIGIBLE * largest + ZERO;
  }

  /**
   * The largest jump along an edge of a part. When the samples lie 16 times closer, the second
   * differences at a jump stay as they were, and those of a root or anything smoother fall.
   */
  private static double largestWithin(Elliptic.Dirichlet part, Mesh mesh, double[][] corners) {
    double jump = 0;
    for (int first = 0; first < part.sides().length; first += BATCH) {
      int end = Math.min(first + BATCH, part.sides().length);
      Measure facets = Measure.sides(mesh, Arrays.copyOfRange(part.sides(), first, end));
      for (int[] edge : Simplex.entities(mesh.dimension() - 1, 1)) {
        double[] coarse = bends(facets, part.value(), corners[edge[0]], corners[edge[1]], 4);
        double[] fine = bends(facets, part.value(), corners[edge[0]], corners[edge[1]], 64);
        for (int k = 0; k < fine.length; k++) {
          jump = fine[k] > 0.6 * coarse[k] ? Math.max(jump, fine[k]) : jump;
        }
      }
    }
    return jump;
  }

  /** For each facet, the largest second difference over equal steps between two of its points. */
  private static double[] bends(
      Measure facets, Tensor value, double[] from, double[] to, int steps) {
    double[][] points = new double[steps + 1][from.length];
    for (int i = 0; i <= steps; i++) {
      for (int axis = 0; axis < from.length; axis++) {
        points[i][axis] = from[axis] + (to[axis] - from[axis]) * i / steps;
      }
    }
    double[] values = Sampling.at(facets, points, value.entries())[0];
    double[] bends = new double[facets.size()];
    for (int facet = 0; facet < bends.length; facet++) {
      for (int k = facet * (steps + 1) + 1; k < facet * (steps + 1) + steps; k++) {
        bends[facet] =
            Math.max(bends[facet], Math.abs(values[k - 1] - 2 * values[k] + values[k + 1]));
      }
    }
    return bends;
  }
}
