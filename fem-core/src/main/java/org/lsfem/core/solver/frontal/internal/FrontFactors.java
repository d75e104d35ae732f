package org.lsfem.core.solver.frontal.internal;

import java.util.Arrays;

/** What one front adds to the factors L D U: its eliminated columns, one after another. */
final class FrontFactors {
  /** The step of the row at each position. */
  final int[] rows;

  /** Positions from here on are eliminated. */
  final int rest;

  /** Where the parent has each of the other rows. */
  final int[] places;

  private final int[] columns;
  private final Trapezoid lower;
  private final Trapezoid upper;
  private final double[] couplings;
  private final double[] work;

  FrontFactors(Front front, Slabs slabs, ColumnPool pool) {
    rows = front.rows;
    columns = front.columns;
    rest = front.rest;
    places = new int[rest];
    couplings = front.couplings;
    work = new double[rows.length];
    lower = new Trapezoid(front.lower, rest, slabs, pool);
    upper = front.isSymmetric() ? lower : new Trapezoid(front.upper, rest, slabs, pool);
  }

  /** The inverse of the pivot at a position. */
  double inversePivot(int position) {
    return lower.array(position)[lower.start(position) + position];
  }

  /** Makes 1 the diagonal entry of the Cholesky factor L √D at a position. */
  void neutralize(int position) {
    double[] column = lower.array(position);
    int start = lower.start(position);
    double root = 1 / Math.sqrt(inversePivot(position));
    for (int i = start; i < start + position; i++) {
      column[i] *= root;
    }
    column[start + position] = 1;
  }

  /** Starts the forward substitution from the right-hand side. */
  void load(double[] b) {
    Arrays.fill(work, 0, rest, 0);
    for (int k = rest; k < work.length; k++) {
      work[k] = b[rows[k]];
    }
  }

  /** Adds what a child's forward substitution left. */
  void receive(FrontFactors child) {
    int[] where = child.places;
    double[] left = child.work;
    for (int i = 0; i < where.length; i++) {
      work[where[i]] += left[i];
    }
  }

  /** Applies (L D)⁻¹. */
  void forward() {
    double[] w = work;
    for (int end = w.length; end > rest; end -= 4) {
      int low = end - 4 >= rest ? end - 4 : 0;
      for (int k = end - 1; k >= Math.max(low, rest); k--) {
        double[] column = lower.array(k);
        int start = lower.start(k);
        for (int i = low; i < k; i++) {
          w[i] -= w[k] * column[start + i];
        }
      }
      if (low > 0) {
        lower.subtractFour(w, low);
      }
    }
    for (int k = w.length - 1; k >= rest; k--) {
      double value = w[k];
      w[k] *= inversePivot(k);
      if (couplings.length > 0 && couplings[k] != 0) {
        w[k] += couplings[k] * w[k - 1];
        w[k - 1] = couplings[k] * value + inversePivot(k - 1) * w[k - 1];
        k--;
      }
    }
  }

  /** Applies U⁻¹, reading the ancestors' values from x and writing its own there. */
  void backward(double[] x) {
    double[] w = work;
    for (int i = 0; i < rest; i++) {
      w[i] = x[columns[i]];
    }
    for (int first = rest; first < w.length; first += 4) {
      int low = first + 4 <= w.length ? first : 0;
      if (low > 0) {
        upper.subtractFourProducts(w, low);
      }
      for (int k = first; k < Math.min(first + 4, w.length); k++) {
        double[] column = upper.array(k);
        int start = upper.start(k);
        double sum = w[k];
        for (int i = low; i < k; i++) {
          sum -= column[start + i] * w[i];
        }
        w[k] = sum;
        x[columns[k]] = sum;
      }
    }
  }
}
