package org.lsfem.core.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.lsfem.core.Internal;
import org.lsfem.core.Limits;

/**
 * Joins bands of rows that threads fill independently. A band is appended once those before it are,
 * to arrays of the expected length. So unless the estimate is too low, no large matrix exists
 * twice.
 */
@Internal
public final class RowBands {
  private static final double SLACK = 1.03;

  private final int rows;
  private final int height;
  private final boolean valued;
  private final int[] starts;
  private final ConcurrentLinkedQueue<Band> idle = new ConcurrentLinkedQueue<>();
  private final Map<Integer, Band> waiting = new HashMap<>();
  private int[] indices = {};
  private double[] values = {};
  private int appended;

  /** For bands of {@code height} rows; unless they are {@code valued}, only columns are kept. */
  public RowBands(int rows, int height, boolean valued) {
    this.rows = rows;
    this.height = height;
    this.valued = valued;
    starts = new int[rows + 1];
  }

  /** Consecutive rows in compressed form, in arrays that are used again. */
  public static final class Band {
    /** Where each row starts, and where the last ends. */
    public final int[] starts;

    /** The column of each entry. */
    public int[] indices = {};

    double[] values = {};

    private Band(int height) {
      starts = new int[height + 1];
    }
  }

  /** The length of an array that very likely holds an estimated number of entries. */
  public static int room(double entries) {
    return (int) Math.min(SLACK * entries, Integer.MAX_VALUE - 16);
  }

  /** Makes {@link #room} for so many entries in all. */
  public void expect(double entries) {
    indices = Arrays.copyOf(indices, room(entries));
    values = Arrays.copyOf(values, valued ? indices.length : 0);
  }

  /** A band to fill. */
  public Band lend() {
    return Objects.requireNonNullElseGet(idle.poll(), () -> new Band(Math.min(height, rows)));
  }

  /** Takes a band back, filled with the rows that begin at {@code first}. */
  public synchronized void offer(int first, Band band) {
    waiting.put(first, band);
    for (Band next = waiting.remove(appended); next != null; next = waiting.remove(appended)) {
      append(next);
      idle.add(next);
    }
  }

  private void append(Band band) {
    int first = appended;
    int offset = starts[first];
    appended += Math.min(height, rows - first);
    int count = band.starts[appended - first];
    int end = Limits.arrayLength((long) offset + count, "matrix entries");
    if (end > indices.length) {
      expect(end + 1.5 * end / appended * (rows - appended));
    }
    System.arraycopy(band.indices, 0, indices, offset, count);
    System.arraycopy(band.values, 0, values, valued ? offset : 0, valued ? count : 0);
    for (int i = 1; i <= appended - first; i++) {
      starts[first + i] = offset + band.starts[i];
    }
  }

  /** The matrix of all bands. */
  SparseMatrix matrix(int columns) {
    return new SparseMatrix(columns, starts, indices, values);
  }

  /** The matrix with the columns of all bands, and the zeros of {@code spare} if they suffice. */
  public SparseMatrix zeros(int columns, double[] spare) {
    return new SparseMatrix(
        columns, starts, indices, spare.length < starts[rows] ? new double[starts[rows]] : spare);
  }
}
