package org.lsfem.spaces;

import org.lsfem.core.algebra.SparseMatrix;

/** Adds local matrices into a matrix that has room for them. */
final class MatrixScatter implements Kernel.Sink {

  private static final int LONGEST_SCAN = 32;

  private final SparseMatrix matrix;
  private final Slots rows;
  private final Slots columns;

  /** For each lane, where the entry goes; -1 if its row or column is fixed. */
  private final int[] places = new int[Evaluator.LANES];

  MatrixScatter(SparseMatrix matrix, Subspace test, Subspace trial, int sides) {
    this.matrix = matrix;
    rows = new Slots(test, sides);
    columns = new Slots(trial, sides);
  }

  @Override
  public void accept(Domain.Batch batch, double[][] local, int[] used) {
    rows.load(batch);
    columns.load(batch);
    int width = columns.slots.length;
    for (int entry : used) {
      find(rows.slots[entry / width], columns.slots[entry % width], batch.count);
      add(local[entry], batch.count);
    }
  }

  /** Searching apart from adding keeps the searches from waiting for each other's stores. */
  private void find(int[] rowOf, int[] columnOf, int count) {
    int[] starts = matrix.starts();
    int[] indices = matrix.indices();
    int[] found = places;
    for (int lane = 0; lane < count; lane++) {
      int row = rowOf[lane];
      int column = columnOf[lane];
      found[lane] =
          (row | column) < 0
              ? -1
              : place(indices, starts[row], starts[row + 1], column, found[lane] + 1);
    }
  }

  /** Where a row has a column: often at the guess, or soon after it. */
  private static int place(int[] indices, int start, int end, int column, int guess) {
    int k = guess > start && guess < end && indices[guess] <= column ? guess : start;
    for (int length = end - k;
        length > LONGEST_SCAN && indices[k] != column;
        length -= length >> 1) {
      int half = length >> 1;
      k += half & ((indices[k + half - 1] - column) >> 31);
    }
    while (indices[k] != column) {
      k++;
    }
    return k;
  }

  private void add(double[] entries, int count) {
    double[] values = matrix.values();
    int[] found = places;
    for (int lane = 0; lane < count; lane++) {
      if (found[lane] >= 0) {
        values[found[lane]] += entries[lane];
      }
    }
  }

  /** The row or column of each local basis function in each lane; -1 if it is fixed. */
  private static final class Slots {
    final int[] dofs;
    final int[] slotOf;
    final int perCell;
    final int[][] slots;

    Slots(Subspace subspace, int sides) {
      dofs = subspace.space().dofs();
      slotOf = subspace.slotOfDof();
      perCell = subspace.space().perCell();
      slots = new int[sides * perCell][Evaluator.LANES];
    }

    void load(Domain.Batch batch) {
      for (int i = 0; i < slots.length; i++) {
        int[] cells = batch.cells[i / perCell];
        int[] target = slots[i];
        int local = i % perCell;
        for (int lane = 0; lane < batch.count; lane++) {
          target[lane] = slotOf[dofs[cells[lane] * perCell + local]];
        }
      }
    }
  }
}
