package org.lsfem.core.solver.frontal.internal;

import java.util.Arrays;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.ordering.internal.AssemblyTree;

/** Sums a front from entries of the matrix and its children's remainders. One thread's tool. */
final class FrontAssembly {
  private static final int BAND = 128;

  private final AssemblyTree tree;
  private final ScaledMatrix scaled;
  private final double shift;
  private final ColumnPool pool;
  // The position of each step in the front at hand.
  private final int[] positions;
  // Until that is known, the last front whose border took each step, plus 1.
  private final int[] marks;

  FrontAssembly(AssemblyTree tree, ScaledMatrix scaled, double shift, ColumnPool pool) {
    this.pool = pool;
    this.tree = tree;
    this.scaled = scaled;
    this.shift = shift;
    positions = new int[tree.order.length];
    marks = new int[tree.order.length];
  }

  /** The border and the pivots lie by descending step; those that children left come last. */
  Front assemble(int index, Front[] children) {
    int[] border = border(index, children);
    int own = border.length + tree.pivots(index);
    int size = own;
    for (Front child : children) {
      size += child.rest - child.border;
    }
    int[] rows = new int[size];
    for (int i = 0; i < own; i++) {
      rows[i] =
          i < border.length ? border[border.length - 1 - i] : tree.starts[index] + own - 1 - i;
      positions[rows[i]] = i;
    }
    int[] columns = scaled.isSymmetric() ? rows : rows.clone();
    Front front = new Front(rows, columns, border.length, scaled.isSymmetric(), pool);
    for (int position = border.length; position < own; position++) {
      addEntries(front, position);
    }
    int next = own;
    for (Front child : children) {
      int[] places = new int[child.rest];
      for (int i = 0; i < child.border; i++) {
        places[i] = positions[child.rows[i]];
      }
      for (int i = child.border; i < child.rest; i++, next++) {
        places[i] = next;
        rows[next] = child.rows[i];
        columns[next] = child.columns[i];
      }
      addRemainder(child.lower, places, front.lower);
      if (!scaled.isSymmetric()) {
        addRemainder(child.upper, places, front.upper);
      }
      child.releaseRemainder(pool);
    }
    return front;
  }

  /**
   * Takes the factors out of an eliminated front, and tells its children's where their rows are
   * now.
   */
  FrontFactors finish(Front front, FrontFactors[] children, Slabs slabs) {
    for (int i = 0; i < front.size(); i++) {
      positions[front.rows[i]] = i;
    }
    for (FrontFactors child : children) {
      for (int i = 0; i < child.rest; i++) {
        child.places[i] = positions[child.rows[i]];
      }
    }
    return new FrontFactors(front, slabs, pool);
  }

  /** The later steps that a front touches, in ascending order. The tree knows a bound on them. */
  private int[] border(int index, Front[] children) {
    int[] border = new int[tree.borders[index]];
    int end = tree.starts[index + 1];
    int count = 0;
    for (Front child : children) {
      for (int i = child.border - 1; i >= 0; i--) {
        count = take(child.rows[i], index, border, count);
      }
    }
    for (int step = tree.starts[index]; step < end && count < border.length; step++) {
      count = takeRow(scaled.matrix, tree.order[step], index, border, count);
      if (scaled.transposed != scaled.matrix) {
        count = takeRow(scaled.transposed, tree.order[step], index, border, count);
      }
    }
    Arrays.sort(border, 0, count);
    return count < border.length ? Arrays.copyOf(border, count) : border;
  }

  private int takeRow(SparseMatrix part, int row, int index, int[] border, int count) {
    for (int k = part.starts()[row]; k < part.starts()[row + 1]; k++) {
      count = take(tree.steps[part.indices()[k]], index, border, count);
    }
    return count;
  }

  private int take(int step, int index, int[] border, int count) {
    if (step >= tree.starts[index + 1] && marks[step] != index + 1) {
      marks[step] = index + 1;
      border[count++] = step;
    }
    return count;
  }

  private void addEntries(Front front, int position) {
    int step = front.rows[position];
    int i = tree.order[step];
    SparseMatrix matrix = scaled.matrix;
    SparseMatrix transposed = scaled.transposed;
    double[] column = front.lower[position];
    int from = transposed.starts()[i];
    int to = matrix.starts()[i + 1];
    if (transposed == matrix) {
      to = from;
    } else if (scaled.isSymmetric()) {
      from = ScaledMatrix.firstFrom(transposed, i, i);
      to = ScaledMatrix.firstFrom(matrix, i, i);
    }
    double[] rowScales = scaled.rowScales;
    double[] columnScales = scaled.columnScales;
    scatter(transposed, from, transposed.starts()[i + 1], step, columnScales[i], rowScales, column);
    scatter(
        matrix, matrix.starts()[i], to, step, rowScales[i], columnScales, front.upper[position]);
    column[position] = scaled.diagonal[i] + shift;
  }

  private void scatter(
      SparseMatrix part, int from, int to, int step, double scale, double[] scales, double[] line) {
    int[] indices = part.indices();
    double[] values = part.values();
    int[] steps = tree.steps;
    for (int k = from; k < to; k++) {
      int j = indices[k];
      if (steps[j] > step) {
        line[positions[steps[j]]] = scale * values[k] * scales[j];
      }
    }
  }

  /** The places ascend, so a triangle lands in a triangle. */
  private static void addRemainder(double[][] child, int[] places, double[][] parent) {
    if (places.length <= 2 * BAND) {
      addColumns(child, places, parent, 0, places.length);
    } else {
      Parallel.ranges(
          places.length, BAND, (from, to) -> addColumns(child, places, parent, from, to));
    }
  }

  private static void addColumns(
      double[][] child, int[] places, double[][] parent, int from, int to) {
    for (int j = from; j < to; j++) {
      double[] source = child[j];
      double[] target = parent[places[j]];
      for (int i = 0; i <= j; i++) {
        target[places[i]] += source[i];
      }
    }
  }
}
