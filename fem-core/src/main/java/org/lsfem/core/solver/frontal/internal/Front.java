package org.lsfem.core.solver.frontal.internal;

import org.lsfem.core.algebra.Columns;

/**
 * A dense matrix in the assembly tree.
 *
 * <p>Elimination runs from the last position to the first. Entry (i, j) is lower[j][i] for i up to
 * j, and else upper[i][j]; a symmetric front has one array for both. Thus all columns share their
 * index, as {@link Columns} needs, and the remainder stays where it is.
 */
final class Front {
  private static final double[] NONE = {};

  /** The step of the row at each position. */
  final int[] rows;

  /** The step of the column at each position. */
  final int[] columns;

  /** Positions below this belong to the border, and cannot be pivots here. */
  final int border;

  final double[][] lower;
  final double[][] upper;

  /** Positions below this are not eliminated: the border, then pivots left to the parent. */
  int rest;

  /** The entry of D⁻¹ between each position and the one before; its diagonal is that of lower. */
  double[] couplings = NONE;

  Front(int[] rows, int[] columns, int border, boolean symmetric, ColumnPool pool) {
    this.rows = rows;
    this.columns = columns;
    this.border = border;
    rest = rows.length;
    lower = pool.triangle(rows.length);
    upper = symmetric ? lower : pool.triangle(rows.length);
  }

  int size() {
    return rows.length;
  }

  boolean isSymmetric() {
    return upper == lower;
  }

  /** Gives back the columns that are not eliminated. */
  void releaseRemainder(ColumnPool pool) {
    pool.release(lower, 0, rest);
    if (!isSymmetric()) {
      pool.release(upper, 0, rest);
    }
  }
}
