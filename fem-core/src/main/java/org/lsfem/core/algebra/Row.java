package org.lsfem.core.algebra;

import java.util.Arrays;
import java.util.Objects;
import org.lsfem.core.Limits;

/** Collects the entries of one sparse row in any order, adding up those in the same column. */
public final class Row {
  private static final int SHORT = 40;

  /** A column may stand more than once until the row is drained. */
  int[] columns = new int[8];

  double[] values = new double[columns.length];
  int size;
  private long[] order = {};
  private final int width;

  Row(int width) {
    this.width = width;
  }

  /** Adds {@code value} to the entry in {@code column}. */
  public void add(int column, double value) {
    int place = size;
    reserve(place + 1);
    columns[place] = Objects.checkIndex(column, width);
    values[place] = value;
    size = place + 1;
  }

  /** Adds {@code factor} times row {@code index} of {@code matrix}. */
  public void add(double factor, SparseMatrix matrix, int index) {
    for (int k = matrix.starts()[index]; k < matrix.starts()[index + 1]; k++) {
      add(matrix.indices()[k], factor * matrix.values()[k]);
    }
  }

  void reserve(long length) {
    if (length > columns.length) {
      columns = Arrays.copyOf(columns, Limits.arrayLength(length + length / 2, "terms in a row"));
      values = Arrays.copyOf(values, columns.length);
    }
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
    size = 0;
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
