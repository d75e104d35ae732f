package org.lsfem.core.solver.frontal.internal;

import java.util.Arrays;

/** The eliminated columns of one triangle of a front. That at position k has k + 1 entries. */
final class Trapezoid {
  private final int rest;

  // Either each column has an array of its own, or they lie in a slab in the order of elimination,
  // so that each substitution runs through it in one direction.
  private final double[][] arrays;
  private final int end;

  /** All ones in the first case, and else zero. A branch would be compiled anew near the root. */
  private final int apart;

  /**
   * A small one moves into a slab and gives its columns back. A large one keeps them: near the root
   * they would find no more use, and a copy would take new memory.
   */
  Trapezoid(double[][] triangle, int rest, Slabs slabs, ColumnPool pool) {
    this.rest = rest;
    long entries = entriesBefore(triangle.length);
    if (entries > Slabs.LARGE) {
      arrays = Arrays.copyOfRange(triangle, rest, triangle.length);
      end = 0;
      apart = -1;
      return;
    }
    Slabs.Slice slice = slabs.take((int) entries);
    arrays = new double[][] {slice.array()};
    end = slice.start() + (int) entries;
    apart = 0;
    for (int k = rest; k < triangle.length; k++) {
      System.arraycopy(triangle[k], 0, slice.array(), start(k), k + 1);
    }
    pool.release(triangle, rest, triangle.length);
  }

  private long entriesBefore(int position) {
    return (position - rest) * (position + 1L + rest) / 2;
  }

  /** The array that holds the column at a position. */
  double[] array(int position) {
    return arrays[(position - rest) & apart];
  }

  /** Where the column starts in it. */
  int start(int position) {
    return (end - (int) entriesBefore(position + 1)) & ~apart;
  }

  /**
   * Subtracts the four columns from position k on, times their values, from the values before them.
   */
  void subtractFour(double[] w, int k) {
    double[] c0 = array(k);
    double[] c1 = array(k + 1);
    double[] c2 = array(k + 2);
    double[] c3 = array(k + 3);
    int s0 = start(k);
    int s1 = start(k + 1);
    int s2 = start(k + 2);
    int s3 = start(k + 3);
    double a = w[k];
    double b = w[k + 1];
    double c = w[k + 2];
    double d = w[k + 3];
    for (int i = 0; i < k; i++) {
      w[i] -= (a * c0[s0 + i] + b * c1[s1 + i]) + (c * c2[s2 + i] + d * c3[s3 + i]);
    }
  }

  /** The transpose of {@link #subtractFour}. */
  void subtractFourProducts(double[] w, int k) {
    double[] c0 = array(k);
    double[] c1 = array(k + 1);
    double[] c2 = array(k + 2);
    double[] c3 = array(k + 3);
    int s0 = start(k);
    int s1 = start(k + 1);
    int s2 = start(k + 2);
    int s3 = start(k + 3);
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = k - 1; i >= 0; i--) {
      double value = w[i];
      a += c0[s0 + i] * value;
      b += c1[s1 + i] * value;
      c += c2[s2 + i] * value;
      d += c3[s3 + i] * value;
    }
    w[k] -= a;
    w[k + 1] -= b;
    w[k + 2] -= c;
    w[k + 3] -= d;
  }
}
