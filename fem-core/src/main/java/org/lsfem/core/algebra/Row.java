package org.lsfem.core.algebra;

import java.util.Arrays;
import java.util.Objects;
import org.lsfem.core.Limits;

/** Collects the entries of one sparse row in any order, adding up those in the same column. */
public final class Row {
  private static final int SHORT = 40;

  /** Spreads runs of neighbouring columns evenly over the table: 2³² over the golden ratio. */
  private static final int SPREAD = 0x9E3779B9;

  private static final int BITS = 12;
  private static final int NONE = -1;

  /**
   * Where a column of each hash code was last stored; stale unless that place holds the column.
   * Unlike an array over all columns, it stays in the cache. A collision leaves a column stored
   * twice until the row is sorted.
   */
  private final int[] places = new int[1 << BITS];

  /** Beyond {@code size} these are {@link #NONE}, so that a stale place never matches. */
  private int[] columns = {NONE};

  private double[] values = new double[columns.length];
  private long[] order = {};
  private int size;
  private final int width;

  Row(int width) {
    this.width = width;
  }

  /** Adds {@code value} to the entry in {@code column}. */
  public void add(int column, double value) {
    reserve(size + 1);
    size = put(places, columns, values, size, Objects.checkIndex(column, width), value);
  }

  /** Adds {@code factor} times row {@code index} of {@code matrix}. */
  public void add(double factor, SparseMatrix matrix, int index) {
    for (int k = matrix.starts()[index]; k < matrix.starts()[index + 1]; k++) {
      add(matrix.indices()[k], factor * matrix.values()[k]);
    }
  }

  /** Adds the product of one row of {@code left} with a matrix. */
  void addProduct(SparseMatrix left, int index, SparseMatrix matrix) {
    addRows(left.indices(), left.values(), left.starts()[index], left.starts()[index + 1], matrix);
  }

  /** Adds the product of another row with a matrix. */
  void addProduct(Row left, SparseMatrix matrix) {
    addRows(left.columns, left.values, 0, left.size, matrix);
  }

  private void addRows(int[] rows, double[] factors, int from, int to, SparseMatrix matrix) {
    for (int r = addWhileRoom(rows, factors, from, to, matrix);
        r < to;
        r = addWhileRoom(rows, factors, r, to, matrix)) {
      reserve(columns.length + 1);
    }
  }

  /** Returns the first row that does not fit. A call in this loop would double its time. */
  private int addWhileRoom(int[] rows, double[] factors, int from, int to, SparseMatrix matrix) {
    int[] starts = matrix.starts();
    int[] indices = matrix.indices();
    double[] entries = matrix.values();
    int[] table = places;
    int[] keys = columns;
    double[] sums = values;
    int count = size;
    int r = from;
    for (; r < to; r++) {
      int k = starts[rows[r]];
      int stop = starts[rows[r] + 1];
      if (count + stop - k > keys.length) {
        break;
      }
      for (double factor = factors[r]; k < stop; k++) {
        count = put(table, keys, sums, count, indices[k], factor * entries[k]);
      }
    }
    size = count;
    return r;
  }

  private static int put(
      int[] table, int[] keys, double[] sums, int count, int column, double value) {
    int slot = ((column * SPREAD) >>> (Integer.SIZE - BITS)) & (table.length - 1);
    int place = table[slot];
    if (keys[place] == column) {
      sums[place] += value;
      return count;
    }
    table[slot] = count;
    keys[count] = column;
    sums[count] = value;
    return count + 1;
  }

  private void reserve(int length) {
    if (length > columns.length) {
      columns = Arrays.copyOf(columns, Limits.arrayLength(2L * columns.length, "terms in a row"));
      Arrays.fill(columns, size, columns.length, NONE);
      values = Arrays.copyOf(values, columns.length);
    }
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      columns[k] = NONE;
    }
    size = 0;
  }

  /** At least the number of entries. */
  int size() {
    return size;
  }

  /** Moves the nonzero entries to two arrays in ascending order, and returns where they end. */
  int drain(int[] indices, double[] entries, int start) {
    int count = size;
    if (count > SHORT) {
      sortLong(count);
    } else {
      sortShort(columns, values, count);
    }
    int end = start;
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += values[k];
      if (sum != 0 && (k + 1 == count || columns[k + 1] != columns[k])) {
        indices[end] = columns[k];
        entries[end++] = sum;
        sum = 0;
      }
    }
    clear();
    return end;
  }

  private static void sortShort(int[] columns, double[] values, int count) {
    for (int k = 1; k < count; k++) {
      int column = columns[k];
      if (columns[k - 1] > column) {
        double value = values[k];
        int place = k;
        do {
          columns[place] = columns[place - 1];
          values[place] = values[place - 1];
        } while (--place > 0 && columns[place - 1] > column);
        columns[place] = column;
        values[place] = value;
      }
    }
  }

  private void sortLong(int count) {
    if (order.length < count) {
      order = new long[columns.length];
    }
    for (int k = 0; k < count; k++) {
      order[k] = (long) columns[k] << Integer.SIZE | k;
    }
    Arrays.sort(order, 0, count);
    for (int k = 0; k < count; k++) {
      columns[k] = (int) (order[k] >> Integer.SIZE);
      order[k] = Double.doubleToRawLongBits(values[(int) order[k]]);
    }
    for (int k = 0; k < count; k++) {
      values[k] = Double.longBitsToDouble(order[k]);
    }
  }
}
