package org.lsfem.precond.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;

/**
 * A matrix of sixteenths, with the column and the weight of an entry in one int. If no row has more
 * than four entries, all are padded to one width, which lets the kernel do without an inner loop.
 */
final class PackedMatrix implements Product {
  private static final int GRAIN = 4096;
  private static final int BITS = 6;
  private static final int MASK = (1 << BITS) - 1;
  private static final int WIDEST = 4;

  /** Added to a small number, this leaves the nearest whole number in the last bits. */
  private static final double ROUND = 0x1.8p52;

  /** By code, in two's complement, so that the padding 0 has the weight 0. */
  private static final double[] WEIGHTS =
      IntStream.rangeClosed(0, MASK).mapToDouble(code -> (code << -BITS >> -BITS) / 16.0).toArray();

  private final int rows;
  private final int width;
  private final int[] starts;
  private final int[] entries;

  private PackedMatrix(SparseMatrix matrix, int width) {
    this.rows = matrix.rows();
    this.width = width;
    starts = width == 0 ? matrix.starts() : new int[0];
    entries = new int[width == 0 ? matrix.entries() : width * rows];
  }

  /** Empty unless all entries are small multiples of 1/16, up to rounding. */
  static Optional<Product> of(SparseMatrix matrix) {
    int[] starts = matrix.starts();
    int longest = 2;
    for (int i = 0; i < matrix.rows(); i++) {
      longest = Math.max(longest, starts[i + 1] - starts[i]);
    }
    if (matrix.entries() == 0
        || matrix.columns() > 1 << (Integer.SIZE - BITS)
        || matrix.rows() > Integer.MAX_VALUE / WIDEST
        || code(matrix.values()[matrix.entries() / 2]) < 0) {
      return Optional.empty();
    }
    PackedMatrix packed = new PackedMatrix(matrix, longest <= WIDEST ? longest : 0);
    double misfits = Parallel.sum(packed.rows, GRAIN, (from, to) -> packed.fill(matrix, from, to));
    return misfits == 0 ? Optional.of(packed) : Optional.empty();
  }

  /** The nearest whole number of sixteenths; -1 unless that is the weight, and has a code. */
  private static int code(double weight) {
    int code = (int) Double.doubleToRawLongBits(16 * weight + ROUND) & MASK;
    return code != 0 && Math.abs(weight - WEIGHTS[code]) < 1e-13 ? code : -1;
  }

  private int fill(SparseMatrix matrix, int from, int to) {
    int[] rowStarts = matrix.starts();
    int[] indices = matrix.indices();
    double[] values = matrix.values();
    int[] packed = entries;
    int codes = 0;
    for (int i = from, k = rowStarts[from]; i < to; i++) {
      int place = width == 0 ? k : width * i;
      for (int end = rowStarts[i + 1]; k < end; k++) {
        int code = code(values[k]);
        codes |= code;
        packed[place++] = indices[k] << BITS | code;
      }
    }
    return codes < 0 ? 1 : 0;
  }

  @Override
  public void multiply(double[] x, boolean add, double[] y) {
    Parallel.ranges(
        rows,
        GRAIN,
        (from, to) -> {
          if (!add) {
            Arrays.fill(y, from, to, 0);
          }
          switch (width) {
            case 2 -> addPairs(x, y, from, to);
            case 3 -> addTriples(x, y, from, to);
            case 4 -> addQuadruples(x, y, from, to);
            default -> addRows(x, y, from, to);
          }
        });
  }

  private double term(int k, double[] x) {
    return WEIGHTS[entries[k] & MASK] * x[entries[k] >>> BITS];
  }

  private void addPairs(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += term(2 * i, x) + term(2 * i + 1, x);
    }
  }

  private void addTriples(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += term(3 * i, x) + term(3 * i + 1, x) + term(3 * i + 2, x);
    }
  }

  private void addQuadruples(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += term(4 * i, x) + term(4 * i + 1, x) + term(4 * i + 2, x) + term(4 * i + 3, x);
    }
  }

  private void addRows(double[] x, double[] y, int from, int to) {
    for (int i = from, k = starts[from]; i < to; i++) {
      double sum = 0;
      for (int end = starts[i + 1]; k < end; k++) {
        sum += term(k, x);
      }
      y[i] += sum;
    }
  }
}
