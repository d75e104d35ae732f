package org.lsfem.precond.internal;

import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.precond.Smoother;

/**
 * Gauss-Seidel within chunks of rows that depend on the size alone, and Jacobi between them.
 *
 * <p>A = L + D + Lᵀ + X, where L is strictly lower and stays within a chunk, and X holds the rest.
 * Only L, D⁻¹ and X are kept. After x = (D + L)⁻¹ b the residual is -Lᵀx - Xx, so a sweep gets both
 * from one pass over half of the matrix.
 */
final class TriangularSweep implements Smoother.Sweep {
  private static final int CHUNK_ROWS = 1 << 14;
  private static final int MOST_CHUNKS = 16;

  private final Chunk[] chunks;

  TriangularSweep(SparseMatrix matrix) {
    int n = matrix.rows();
    int count = Integer.highestOneBit(Math.max(1, Math.min(MOST_CHUNKS, n / CHUNK_ROWS)));
    chunks = new Chunk[count];
    Parallel.forEach(
        count,
        c ->
            chunks[c] =
                new Chunk(matrix, (int) ((long) n * c / count), (int) (n * (c + 1L) / count)));
  }

  @Override
  public void down(double[] b, double[] x, double[] residual) {
    Parallel.forEach(chunks.length, c -> chunks[c].forward(b, x, residual));
    Parallel.forEach(chunks.length, c -> chunks[c].subtractCrossing(x, residual));
  }

  @Override
  public void up(double[] b, double[] x, double[] work) {
    Parallel.forEach(
        chunks.length,
        c -> {
          Chunk chunk = chunks[c];
          System.arraycopy(b, chunk.first, work, chunk.first, chunk.inverse.length);
          chunk.subtractCrossing(x, work);
        });
    Parallel.forEach(chunks.length, c -> chunks[c].backward(x, work));
  }

  private static final class Chunk {
    /** Rows for one call of a kernel: short calls reach compiled code sooner than one long loop. */
    private static final int STRIDE = 512;

    private final int first;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] inverse;
    private final int[] crossingRows;
    private final int[] crossingColumns;
    private final double[] crossingValues;

    Chunk(SparseMatrix matrix, int first, int end) {
      this.first = first;
      starts = new int[end - first + 1];
      inverse = new double[end - first];
      int crossing = 0;
      for (int i = first; i < end; i += STRIDE) {
        crossing += count(matrix, i, Math.min(end, i + STRIDE));
      }
      columns = new int[starts[end - first]];
      values = new double[columns.length];
      crossingRows = new int[crossing];
      crossingColumns = new int[crossing];
      crossingValues = new double[crossing];
      for (int i = first, place = 0; i < end; i += STRIDE) {
        place = split(matrix, i, Math.min(end, i + STRIDE), place);
      }
    }

    /** Whether a row has an entry outside this chunk. Its columns ascend. */
    private boolean crosses(int[] index, int start, int stop) {
      return start < stop && (index[start] < first || index[stop - 1] >= first + inverse.length);
    }

    /** Counts some rows of L, and returns the entries in their rows of X, the diagonal included. */
    private int count(SparseMatrix matrix, int from, int to) {
      int[] rowStarts = matrix.starts();
      int[] index = matrix.indices();
      int crossing = 0;
      for (int i = from; i < to; i++) {
        int start = rowStarts[i];
        int stop = rowStarts[i + 1];
        if (crosses(index, start, stop)) {
          int inner = skip(index, start, stop, first);
          crossing += 1 + inner - start + stop - skip(index, inner, stop, first + inverse.length);
          start = inner;
        }
        starts[i - first + 1] = starts[i - first] + skip(index, start, stop, i) - start;
      }
      return crossing;
    }

    /** The first place in a range whose column is not below the given one. */
    private static int skip(int[] index, int start, int stop, int column) {
      int k = start;
      while (k < stop && index[k] < column) {
        k++;
      }
      return k;
    }

    private int split(SparseMatrix matrix, int from, int to, int crossingStart) {
      int[] rowStarts = matrix.starts();
      int[] index = matrix.indices();
      double[] value = matrix.values();
      int place = crossingStart;
      for (int i = from; i < to; i++) {
        int k = rowStarts[i];
        if (crosses(index, k, rowStarts[i + 1])) {
          place = splitCrossing(matrix, i, first + inverse.length, place);
          continue;
        }
        for (int lower = starts[i - first], end = starts[i - first + 1]; lower < end; lower++) {
          columns[lower] = index[k];
          values[lower] = value[k++];
        }
        inverse[i - first] =
            k < rowStarts[i + 1] && index[k] == i ? Diagonals.reciprocal(value[k]) : 0;
      }
      return place;
    }

    /**
     * The sweep converges if D - X is definite. It is enough that 2D exceed the diagonal of A plus
     * the scaled l1 norm of the crossing entries, so D grows only where those are large.
     */
    private int splitCrossing(SparseMatrix matrix, int i, int end, int crossingStart) {
      int[] index = matrix.indices();
      double[] value = matrix.values();
      int lower = starts[i - first];
      int place = crossingStart;
      double diagonal = 0;
      double norm = 0;
      for (int k = matrix.starts()[i], stop = matrix.starts()[i + 1]; k < stop; k++) {
        int j = index[k];
        if (j < first || j >= end) {
          norm += Math.abs(value[k]) * Math.sqrt(Diagonals.reciprocal(matrix.get(j, j)));
          cross(place++, i, j, value[k]);
        } else if (j < i) {
          columns[lower] = j;
          values[lower++] = value[k];
        } else if (j == i) {
          diagonal = value[k];
        }
      }
      double safe = Math.max(diagonal, (diagonal + norm * Math.sqrt(Math.abs(diagonal))) * 2 / 3);
      cross(place++, i, i, diagonal - safe);
      inverse[i - first] = Diagonals.reciprocal(safe);
      return place;
    }

    private void cross(int place, int row, int column, double value) {
      crossingRows[place] = row;
      crossingColumns[place] = column;
      crossingValues[place] = value;
    }

    void subtractCrossing(double[] x, double[] y) {
      for (int k = 0; k < crossingRows.length; k++) {
        y[crossingRows[k]] -= crossingValues[k] * x[crossingColumns[k]];
      }
    }

    void forward(double[] b, double[] x, double[] residual) {
      for (int from = 0; from < inverse.length; from += STRIDE) {
        forward(b, x, residual, from, Math.min(inverse.length, from + STRIDE));
      }
    }

    private void forward(double[] b, double[] x, double[] residual, int from, int to) {
      int[] column = columns;
      double[] value = values;
      for (int i = from; i < to; i++) {
        int start = starts[i];
        int end = starts[i + 1];
        double sum = b[first + i];
        for (int k = start; k < end; k++) {
          sum -= value[k] * x[column[k]];
        }
        sum *= inverse[i];
        x[first + i] = sum;
        residual[first + i] = 0;
        for (int k = start; k < end; k++) {
          residual[column[k]] -= value[k] * sum;
        }
      }
    }

    /** Sets x to (D + Lᵀ)⁻¹ (t - L x), using up t. */
    void backward(double[] x, double[] t) {
      for (int to = inverse.length; to > 0; to -= STRIDE) {
        backward(x, t, Math.max(0, to - STRIDE), to);
      }
    }

    private void backward(double[] x, double[] t, int from, int to) {
      int[] column = columns;
      double[] value = values;
      for (int i = to - 1; i >= from; i--) {
        int start = starts[i];
        int end = starts[i + 1];
        double sum = 0;
        for (int k = start; k < end; k++) {
          sum += value[k] * x[column[k]];
        }
        sum = (t[first + i] - sum) * inverse[i];
        x[first + i] = sum;
        for (int k = start; k < end; k++) {
          t[column[k]] -= value[k] * sum;
        }
      }
    }
  }
}
