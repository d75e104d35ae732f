package org.lsfem.methods.internal;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lsfem.core.algebra.SparseMatrix;

/**
 * One raised diagonal entry for each piece on which a matrix leaves the level free. This makes the
 * matrix regular and, for compatible data, only chooses the solution that is zero at the pins.
 */
public final class Pins {
  private final Map<Integer, Double> raises = new TreeMap<>();

  /** Pins these rows, each by the amount that {@code raise} gives for it. */
  public Pins(IntStream rows, IntToDoubleFunction raise) {
    rows.forEach(row -> raises.put(row, raise.applyAsDouble(row)));
  }

  /** Pins these rows by doubling their diagonal entries in {@code matrix}. */
  public static Pins doubling(IntStream rows, SparseMatrix matrix) {
    return new Pins(rows, row -> matrix.get(row, row));
  }

  public SparseMatrix addedTo(SparseMatrix matrix) {
    return raises.isEmpty()
        ? matrix
        : SparseMatrix.ofRows(
            matrix.rows(),
            matrix.columns(),
            () ->
                (i, row) -> {
                  row.add(1, matrix, i);
                  row.add(i, raises.getOrDefault(i, 0.0));
                });
  }

  /** The load for which the pinned matrix gives the kernel that is 1 at the pins. */
  public double[] kernelLoad(int size) {
    double[] load = new double[size];
    raises.forEach((row, raise) -> load[row] = raise);
    return load;
  }

  /** The size of the load that the pins bear, for a solution that begins at {@code start}. */
  public double borne(double[] solution, int start) {
    return raises.entrySet().stream()
        .mapToDouble(pin -> Math.abs(pin.getValue() * solution[start + pin.getKey()]))
        .sum();
  }
}
