package org.lsfem.core.mesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lsfem.core.parallel.Parallel;

/**
 * A binary tree of boxes around runs of consecutive cells. The boxes are tight if the cells are
 * numbered for locality. Node 1 is the root, and node n has the children 2n and 2n + 1.
 */
final class CellBoxes {
  private static final int RUN = 16;

  /** Long slanted cells have boxes that hold much else. A search gives up after so many nodes. */
  private static final int MOST_VISITS = 512;

  private final int dimension;
  private final int cellCount;
  private final int leaves;
  private final double[] lower;
  private final double[] upper;

  CellBoxes(Geometry geometry) {
    dimension = geometry.dimension();
    cellCount = geometry.cells().length / (dimension + 1);
    int runs = Parallel.pieces(cellCount, RUN);
    leaves = Integer.highestOneBit(2 * runs - 1);
    lower = new double[2 * leaves * dimension];
    upper = new double[lower.length];
    Arrays.fill(lower, Double.POSITIVE_INFINITY);
    Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    Parallel.ranges(runs, Mesh.GRAIN / RUN, (from, to) -> enclose(geometry, from, to));
    for (int node = leaves - 1; node > 0; node--) {
      for (int axis = 0; axis < dimension; axis++) {
        int left = 2 * node * dimension + axis;
        lower[node * dimension + axis] = Math.min(lower[left], lower[left + dimension]);
        upper[node * dimension + axis] = Math.max(upper[left], upper[left + dimension]);
      }
    }
  }

  private void enclose(Geometry geometry, int from, int to) {
    int[] cells = geometry.cells();
    double[] x = geometry.coordinates();
    for (int run = from; run < to; run++) {
      int end = (dimension + 1) * Math.min(cellCount, RUN * (run + 1));
      for (int axis = 0; axis < dimension; axis++) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int at = (dimension + 1) * RUN * run; at < end; at++) {
          least = Math.min(least, x[dimension * cells[at] + axis]);
          most = Math.max(most, x[dimension * cells[at] + axis]);
        }
        lower[(leaves + run) * dimension + axis] = least;
        upper[(leaves + run) * dimension + axis] = most;
      }
    }
  }

  /** The first cell near the point that passes the test, or -1 if none is found. */
  int find(double[] point, IntPredicate test) {
    int node = 1;
    for (int visits = 0; visits < MOST_VISITS; visits++) {
      if (holds(node, point)) {
        if (node < leaves) {
          node *= 2;
          continue;
        }
        int first = RUN * (node - leaves);
        for (int cell = first; cell < Math.min(cellCount, first + RUN); cell++) {
          if (test.test(cell)) {
            return cell;
          }
        }
      }
      // On to the right sibling of the nearest ancestor that has one.
      node = (node + 1) >> Integer.numberOfTrailingZeros(node + 1);
      if (node == 1) {
        break;
      }
    }
    return -1;
  }

  private boolean holds(int node, double[] point) {
    for (int axis = 0; axis < dimension; axis++) {
      int at = node * dimension + axis;
      if (point[axis] < lower[at] || point[axis] > upper[at]) {
        return false;
      }
    }
    return true;
  }
}
