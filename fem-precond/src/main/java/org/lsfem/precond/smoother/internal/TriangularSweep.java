package org.lsfem.precond.smoother.internal;

import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.precond.Smoother;
import org.lsfem.precond.internal.Diagonals;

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
    Parallel.forEach(chunks.length, c -> chunks[c].readCrossing(x).subtractCrossing(residual));
  }

  @Override
  public void up(double[] b, double[] x, double[] work) {
    Parallel.forEach(chunks.length, c -> chunks[c].readCrossing(x));
    Parallel.forEach(chunks.length, c -> chunks[c].backward(b, x, work));
  }

  private static final class Chunk {
    private final int first;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] inverse;
    private final int[] crossingRows;
    private final int[] crossingColumns;
    private final double[] crossingValues;

    /** Those entries times the values that they last read. */
    private final double[] crossingTerms;

    /** The entries of X counted, and then those stored, so far. */
    private int crossings;

    Chunk(SparseMatrix matrix, int first, int end) {
      this.first = first;
      starts = new int[end - first + 1];
      inverse = new double[end - first];
      Parallel.inTurn(first, end, (from, to) -> count(matrix, from, to));
      columns = new int[starts[end - first]];
      values = new double[columns.length];
      crossingRows = new int[crossings];
      crossingColumns = new int[crossings];
      crossingValues = new double[crossings];
      crossingTerms = new double[crossings];
      crossings = 0;
      Parallel.inTurn(first, end, (from, to) -> split(matrix, from, to));
    }

    /** Whether a row has an entry outside this chunk. Its columns ascend. */
    private boolean crosses(int[] index, int start, int stop) {
      return start < stop && (index[start] < first || index[stop - 1] >= first + inverse.length);
    }

    /** Counts the entries of some rows in L, and in X with the diagonal. */
    private void count(SparseMatrix matrix, int from, int to) {
      int[] rowStarts = matrix.starts();
      int[] index = matrix.indices();
      for (int i = from; i < to; i++) {
        int start = rowStarts[i];
        int stop = rowStarts[i + 1];
        int lower = 0;
        if (crosses(index, start, stop)) {
          lower = countCrossing(index, start, stop, i);
        } else {
          while (start + lower < stop && index[start + lower] < i) {
            lower++;
          }
        }
        starts[i - first + 1] = starts[i - first] + lower;
      }
    }

    private int countCrossing(int[] index, int start, int stop, int i) {
      int lower = 0;
      crossings++;
      for (int k = start; k < stop; k++) {
        if (index[k] < first || index[k] >= first + inverse.length) {
          crossings++;
        } else if (index[k] < i) {
          lower++;
        }
      }
      return lower;
    }

    private void split(SparseMatrix matrix, int from, int to) {
      int[] rowStarts = matrix.starts();
      int[] index = matrix.indices();
      double[] value = matrix.values();
      for (int i = from; i < to; i++) {
        int k = rowStarts[i];
        if (crosses(index, k, rowStarts[i + 1])) {
          splitCrossing(matrix, i, first + inverse.length);
          continue;
        }
        for (int lower = starts[i - first], end = starts[i - first + 1]; lower < end; lower++) {
          columns[lower] = index[k];
          values[lower] = value[k++];
        }
        inverse[i - first] =
            k < rowStarts[i + 1] && index[k] == i ? Diagonals.reciprocal(value[k]) : 0;
      }
    }

    /**
     * The sweep converges if D - X is definite. It is enough that 2D exceed the diagonal of A plus
     * the scaled l1 norm of the crossing entries, so D grows only where those are large.
     */
    private void splitCrossing(SparseMatrix matrix, int i, int end) {
      int[] index = matrix.indices();
      double[] value = matrix.values();
      int lower = starts[i - first];
      double diagonal = 0;
      double norm = 0;
      for (int k = matrix.starts()[i], stop = matrix.starts()[i + 1]; k < stop; k++) {
        int j = index[k];
        if (j < first || j >= end) {
          norm += Math.abs(value[k]) * Math.sqrt(Diagonals.reciprocal(matrix.get(j, j)));
          cross(i, j, value[k]);
        } else if (j < i) {
          columns[lower] = j;
          values[lower++] = value[k];
        } else if (j == i) {
          diagonal = value[k];
        }
      }
      double safe = Math.max(diagonal, (diagonal + norm * Math.sqrt(Math.abs(diagonal))) * 2 / 3);
      cross(i, i, diagonal - safe);
      inverse[i - first] = Diagonals.reciprocal(safe);
    }

    private void cross(int row, int column, double value) {
      crossingRows[crossings] = row;
      crossingColumns[crossings] = column;
      crossingValues[crossings++] = value;
    }

    Chunk readCrossing(double[] x) {
      for (int k = 0; k < crossingTerms.length; k++) {
        crossingTerms[k] = crossingValues[k] * x[crossingColumns[k]];
      }
      return this;
    }

    void subtractCrossing(double[] y) {
      for (int k = 0; k < crossingTerms.length; k++) {
        y[crossingRows[k]] -= crossingTerms[k];
      }
    }

    void forward(double[] b, double[] x, double[] residual) {
      Parallel.inTurn(0, inverse.length, (from, to) -> forward(b, x, residual, from, to));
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

    /**
     * Sets x to (D + Lᵀ)⁻¹ (b - X x - L x). Copying b just before brings t into the cache, where an
     * unstructured mesh would reach ahead into it at random.
     */
    void backward(double[] b, double[] x, double[] t) {
      int n = inverse.length;
      System.arraycopy(b, first, t, first, n);
      subtractCrossing(t);
      Parallel.inTurn(0, n, (from, to) -> backward(x, t, n - to, n - from));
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
