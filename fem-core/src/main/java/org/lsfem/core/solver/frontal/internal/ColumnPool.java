package org.lsfem.core.solver.frontal.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lsfem.core.algebra.Columns;

/**
 * Lends the triangles of fronts. Most are needed only until the parent is assembled, and new ones
 * would cost the collector more than the elimination does. One thread's tool, but for the long
 * columns, which take most of the memory and which all threads share.
 */
final class ColumnPool {
  private static final int STEP = 8;

  private static final int LONG = 256;

  private final Shelves own = new Shelves();
  private final Shelves shared;

  ColumnPool(Shelves shared) {
    this.shared = shared;
  }

  /** Zeros. Two spare entries let a kernel treat three columns as if they were equally long. */
  double[][] triangle(int size) {
    double[][] triangle = new double[size][];
    own.take(triangle, 0, Math.min(size, LONG));
    if (size > LONG) {
      shared.take(triangle, LONG, size);
    }
    // Columns that are made with nothing between them are aligned alike.
    for (int j = 0; j < size; j++) {
      if (triangle[j] == null) {
        triangle[j] = Columns.allocate((j / STEP + 1) * STEP + 2);
      } else {
        Arrays.fill(triangle[j], 0, j + 3, 0);
      }
    }
    return triangle;
  }

  /** Takes back some columns of a triangle, from whichever pool they came. */
  void release(double[][] triangle, int from, int to) {
    own.put(triangle, from, Math.min(to, LONG));
    if (to > LONG) {
      shared.put(triangle, Math.max(from, LONG), to);
    }
  }

  /** Idle columns, by their position. */
  static final class Shelves {
    // One for each STEP positions.
    private final List<ArrayDeque<double[]>> idle = new ArrayList<>();

    /** Fills those of some positions that it has a column for. */
    private synchronized void take(double[][] triangle, int from, int to) {
      for (int j = from; j < Math.min(to, STEP * idle.size()); j++) {
        if (!idle.get(j / STEP).isEmpty()) {
          triangle[j] = idle.get(j / STEP).removeLast();
        }
      }
    }

    private synchronized void put(double[][] triangle, int from, int to) {
      while (idle.size() <= to / STEP) {
        idle.add(new ArrayDeque<>());
      }
      for (int j = from; j < to; j++) {
        idle.get(j / STEP).addLast(triangle[j]);
      }
    }

    /** Lets go of all, since the collector would keep new columns for the sake of old shelves. */
    synchronized void clear() {
      idle.forEach(ArrayDeque::clear);
    }
  }
}
