package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import org.lsfem.core.algebra.SparseMatrix;

/**
 * Groups of unknowns with nearly the same neighbours, such as those of one edge or one cell
 * (Ashcraft 1995). Equal rows would be too much to ask, since assembly drops entries that cancel.
 */
final class Compression {
  /** The least share of their joint pattern that two rows of a group have in common. */
  private static final double LIKENESS = 0.7;

  private final SparseMatrix matrix;
  private final int[] groups;
  private int count;

  private Compression(SparseMatrix matrix) {
    this.matrix = matrix;
    groups = new int[matrix.rows()];
    Arrays.fill(groups, -1);
  }

  static Groups of(SparseMatrix matrix) {
    Compression search = new Compression(matrix);
    int[] marks = new int[matrix.rows()];
    for (int i = 0; i < marks.length; i++) {
      if (search.groups[i] < 0) {
        search.gather(i, marks);
      }
    }
    return new Groups(search.groups, search.count);
  }

  private void gather(int leader, int[] marks) {
    int[] rows = matrix.starts();
    int[] indices = matrix.indices();
    groups[leader] = count++;
    for (int k = rows[leader]; k < rows[leader + 1]; k++) {
      marks[indices[k]] = count;
    }
    int length = rows[leader + 1] - rows[leader];
    for (int k = rows[leader]; k < rows[leader + 1]; k++) {
      int other = indices[k];
      if (groups[other] < 0 && resembles(other, length, marks)) {
        groups[other] = groups[leader];
      }
    }
  }

  private boolean resembles(int row, int marked, int[] marks) {
    int[] indices = matrix.indices();
    int from = matrix.starts()[row];
    int to = matrix.starts()[row + 1];
    int shared = (int) Math.ceil(LIKENESS / (1 + LIKENESS) * (marked + to - from));
    int misses = shared > marked ? -1 : to - from - shared;
    for (int k = from; k < to && misses >= 0; k++) {
      misses -= marks[indices[k]] == count ? 0 : 1;
    }
    return misses >= 0;
  }
}
