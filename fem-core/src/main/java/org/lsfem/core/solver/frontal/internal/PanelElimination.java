package org.lsfem.core.solver.frontal.internal;

import org.lsfem.core.algebra.Columns;
import org.lsfem.core.parallel.Parallel;

/**
 * Eliminates the pivots of a front, a panel at a time. Within a panel only the columns that are
 * tried as pivots are brought up to date; the rest of the front follows in one product. A column
 * without a stable pivot is left to the parent (Duff and Reid 1983). One thread's tool.
 */
abstract class PanelElimination {
  /** The least size of a pivot, relative to the largest entry of its column. */
  static final double THRESHOLD = 0.01;

  static final int PANEL = 60;

  // A band of a panel stays in the second-level cache, and of three columns in the first.
  private static final int BAND = 384;
  private static final int STRIP = 48;

  /** The end of the panel: positions from the front's rest up to here are pending. */
  int top;

  final void eliminate(Front front) {
    top = front.size();
    int candidate = top - 1;
    for (int failures = 0; failures < front.rest - front.border; ) {
      failures = pivot(front, candidate) ? 0 : failures + 1;
      candidate = Math.min(candidate, front.rest) - 1;
      if (candidate < front.border) {
        candidate = front.rest - 1;
      }
      if (top - front.rest >= PANEL) {
        update(front);
        top = front.rest;
      }
    }
    update(front);
  }

  /** Eliminates the column at this position, or another that it points to, if that is stable. */
  abstract boolean pivot(Front front, int candidate);

  /** Applies the pending pivots to all that is not eliminated. */
  abstract void update(Front front);

  /** Writes a column, with the pending pivots before {@code end} applied, to {@code out}. */
  final void column(Front front, int position, double[][] weights, int end, double[] out) {
    System.arraycopy(front.lower[position], 0, out, 0, position + 1);
    for (int i = position + 1; i < front.rest; i++) {
      out[i] = front.upper[i][position];
    }
    Columns.subtractFromOne(out, position, front.lower, weights, front.rest, end, front.rest);
  }

  /** Subtracts the product of the pending sources and weights from the triangle before them. */
  final void subtract(double[][] targets, double[][] sources, double[][] weights, int rest) {
    int end = top;
    if (end == rest) {
      return;
    }
    int strips = Parallel.pieces(rest, STRIP);
    if ((long) rest * rest * (end - rest) < 2_000_000) {
      subtract(targets, sources, weights, rest, end, 0, rest);
    } else {
      Parallel.forEach(
          strips,
          strip -> {
            int to = rest - strip * STRIP;
            subtract(targets, sources, weights, rest, end, Math.max(0, to - STRIP), to);
          });
    }
  }

  private static void subtract(
      double[][] targets,
      double[][] sources,
      double[][] weights,
      int first,
      int end,
      int left,
      int right) {
    int bands = Parallel.pieces(Math.max(1, left), BAND);
    int height = (left / bands + 7) & ~7;
    for (int band = 0; band < bands; band++) {
      for (int j = right - 3; j >= left; j -= 3) {
        int to = band == bands - 1 ? j + 3 : (band + 1) * height;
        Columns.subtractFromThree(targets, j, sources, weights, first, end, band * height, to);
      }
    }
    for (int j = left; j < left + (right - left) % 3; j++) {
      Columns.subtractFromOne(targets[j], j, sources, weights, first, end, j + 1);
    }
  }

  /** The largest magnitude in a range. */
  static double largest(double[] column, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      double size = Math.abs(column[i]);
      if (size > largest) {
        largest = size;
      }
    }
    return largest;
  }

  /** The position of the largest magnitude in a range that is not empty. */
  static int placeOfLargest(double[] column, int from, int to) {
    int place = from;
    for (int i = from + 1; i < to; i++) {
      if (Math.abs(column[i]) > Math.abs(column[place])) {
        place = i;
      }
    }
    return place;
  }

  static void swap(double[] a, int i, double[] b, int j) {
    double kept = a[i];
    a[i] = b[j];
    b[j] = kept;
  }

  static void swap(int[] a, int i, int j) {
    int kept = a[i];
    a[i] = a[j];
    a[j] = kept;
  }
}
