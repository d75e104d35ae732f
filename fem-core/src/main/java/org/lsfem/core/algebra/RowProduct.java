package org.lsfem.core.algebra;

/**
 * One thread's means to multiply sparse rows by matrices. Terms are summed in a dense window around
 * the first column of the result. That takes half the time of hashing and, unlike an array over all
 * columns, stays in the cache. The few terms beyond the window are listed one by one.
 */
final class RowProduct {
  static final int WINDOW = 1 << 18;

  /** Zero between products. */
  private final double[] window;

  /** For matrices of at most so many columns. */
  RowProduct(int columns) {
    window = new double[Math.min(WINDOW, columns)];
  }

  /** Sets {@code result} to {@code left} times a matrix. */
  void multiply(Row left, SparseMatrix matrix, Row result) {
    multiply(left.columns, left.values, 0, left.size, matrix, result);
  }

  /** Sets {@code result} to one row of {@code left} times a matrix. */
  void multiply(SparseMatrix left, int index, SparseMatrix matrix, Row result) {
    int[] starts = left.starts();
    multiply(left.indices(), left.values(), starts[index], starts[index + 1], matrix, result);
  }

  private void multiply(
      int[] rows, double[] factors, int from, int to, SparseMatrix matrix, Row result) {
    int first = from < to ? matrix.starts()[rows[from]] : matrix.entries();
    int base = base(first < matrix.entries() ? matrix.indices()[first] : 0);
    result.size = 0;
    for (int r = addWhileRoom(rows, factors, from, to, matrix, base, result);
        r < to;
        r = addWhileRoom(rows, factors, r, to, matrix, base, result)) {
      result.reserve(result.columns.length + 1L);
    }
    collect(base, result);
  }

  /** Sets {@code result} to {@code left} times a matrix of packed rows that have one width. */
  void multiply(Row left, int[] entries, int width, Row result) {
    int base = base(left.size == 0 ? 0 : Sixteenths.index(entries[width * left.columns[0]]));
    result.reserve((long) width * left.size);
    result.size = addPacked(left, entries, width, base, result);
    collect(base, result);
  }

  /** The first column met is nearly the lowest, so most of the window lies above it. */
  private int base(int column) {
    return window.length < WINDOW ? 0 : Math.max(0, column - WINDOW / 4);
  }

  /** Returns the first row that does not fit. A call in this loop would double its time. */
  private int addWhileRoom(
      int[] rows, double[] factors, int from, int to, SparseMatrix matrix, int base, Row result) {
    int[] starts = matrix.starts();
    int[] indices = matrix.indices();
    double[] entries = matrix.values();
    double[] sums = window;
    int[] columns = result.columns;
    int count = result.size;
    int r = from;
    for (; r < to; r++) {
      int k = starts[rows[r]];
      int stop = starts[rows[r] + 1];
      if (stop - k > columns.length - count) {
        break;
      }
      for (double factor = factors[r]; k < stop; k++) {
        count = put(sums, base, columns, result, count, indices[k], factor * entries[k]);
      }
    }
    result.size = count;
    return r;
  }

  /** Unrolled, as a loop of two or three turns costs more than its work. */
  private int addPacked(Row left, int[] entries, int width, int base, Row result) {
    int[] rows = left.columns;
    double[] factors = left.values;
    double[] sums = window;
    int[] columns = result.columns;
    int count = 0;
    for (int r = 0, to = left.size; r < to; r++) {
      int k = width * rows[r];
      double factor = factors[r];
      count = putPacked(sums, base, columns, result, count, entries[k], factor);
      count = putPacked(sums, base, columns, result, count, entries[k + 1], factor);
      if (width > 2) {
        count = putPacked(sums, base, columns, result, count, entries[k + 2], factor);
      }
      if (width > 3) {
        count = putPacked(sums, base, columns, result, count, entries[k + 3], factor);
      }
    }
    return count;
  }

  private static int putPacked(
      double[] sums, int base, int[] columns, Row result, int count, int entry, double factor) {
    return entry == Sixteenths.NONE
        ? count
        : put(
            sums,
            base,
            columns,
            result,
            count,
            Sixteenths.index(entry),
            factor * Sixteenths.weight(entry));
  }

  /** Lists a column whenever its sum leaves zero, and returns the length of the list. */
  private static int put(
      double[] sums, int base, int[] columns, Row result, int count, int column, double value) {
    int slot = column - base;
    if (slot >= 0 && slot < sums.length) {
      double before = sums[slot];
      sums[slot] = before + value;
      if (before != 0) {
        return count;
      }
    } else {
      result.values[count] = value;
    }
    columns[count] = column;
    return count + 1;
  }

  /** Moves the sums from the window to the row. */
  private void collect(int base, Row result) {
    double[] sums = window;
    int[] columns = result.columns;
    double[] values = result.values;
    for (int k = 0, count = result.size; k < count; k++) {
      int slot = columns[k] - base;
      if (slot >= 0 && slot < sums.length) {
        values[k] = sums[slot];
        sums[slot] = 0;
      }
    }
  }
}
