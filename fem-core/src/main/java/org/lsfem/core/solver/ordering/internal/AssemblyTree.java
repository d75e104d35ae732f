package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Supports;

/**
 * The plan of a multifrontal factorisation (Duff and Reid 1983), which depends on no value of the
 * matrix. Each node, a front, eliminates a range of steps in one dense matrix. What that leaves on
 * its border, the later steps that it touches, goes to its parent. Each subtree is a range of
 * fronts that ends with its root; the last front has no steps, and joins the others into one tree.
 */
public final class AssemblyTree {
  /** What a stored zero costs in memory and substitution, in nanoseconds. */
  private static final double ZERO = 12;

  /** The unknown that each step eliminates. */
  public final int[] order;

  /** The step of each unknown. */
  public final int[] steps;

  /** The first step of each front, and the number of steps. */
  public final int[] starts;

  /** The size of each front's border. */
  public final int[] borders;

  /** The first front of each subtree. */
  public final int[] firsts;

  public AssemblyTree(SparseMatrix matrix, @Nullable Supports supports) {
    Ordering ordering = Ordering.of(matrix, supports);
    Groups groups = ordering.groups();
    Graph graph = ordering.graph();
    EliminationTree elimination = new EliminationTree(graph, ordering.order());
    int n = graph.size();
    int[] pivots = new int[n];
    Arrays.setAll(pivots, step -> graph.weights[elimination.order[step]]);
    boolean[] merged = amalgamate(elimination, pivots);
    int[] fronts = new int[n];
    int count = 0;
    for (int step = 0; step < n; step++) {
      fronts[step] = count;
      count += merged[step] ? 0 : 1;
    }
    for (int step = n - 1; step >= 0; step--) {
      fronts[step] = merged[step] ? fronts[elimination.parents[step]] : fronts[step];
    }
    starts = new int[count + 2];
    borders = new int[count + 1];
    firsts = new int[count + 1];
    Arrays.setAll(firsts, front -> front);
    for (int step = 0; step < n; step++) {
      if (!merged[step]) {
        int front = fronts[step];
        starts[front + 1] = starts[front] + pivots[step];
        borders[front] = elimination.borders[step];
        int above = elimination.parents[step];
        int parent = above == EliminationTree.ROOT ? count : fronts[above];
        firsts[parent] = Math.min(firsts[parent], firsts[front]);
      }
    }
    starts[count + 1] = matrix.rows();
    order = new int[matrix.rows()];
    int[] ends = starts.clone();
    for (int step = 0; step < n; step++) {
      int group = elimination.order[step];
      int weight = graph.weights[group];
      System.arraycopy(groups.members, groups.starts[group], order, ends[fronts[step]], weight);
      ends[fronts[step]] += weight;
    }
    steps = EliminationTree.inverse(order);
  }

  /**
   * Merges a front into its parent where the zeros that this stores cost less than handing over its
   * border (Ashcraft and Grimes 1989). Both costs are rough times in nanoseconds.
   */
  private static boolean[] amalgamate(EliminationTree elimination, int[] pivots) {
    boolean[] merged = new boolean[pivots.length];
    for (int parent = 1; parent < pivots.length; parent++) {
      // A chain with nested columns must merge before other children widen the parent.
      int child = parent - 1;
      if (elimination.parents[child] == parent
          && elimination.borders[child] == pivots[parent] + elimination.borders[parent]) {
        merged[child] = true;
      }
    }
    int[] tops = new int[pivots.length];
    for (int step = pivots.length - 1; step >= 0; step--) {
      tops[step] = merged[step] ? tops[step + 1] : step;
      pivots[tops[step]] += merged[step] ? pivots[step] : 0;
    }
    for (int step = 0; step < pivots.length; step++) {
      if (!merged[step] && elimination.parents[step] != EliminationTree.ROOT) {
        int parent = tops[elimination.parents[step]];
        double border = elimination.borders[step];
        double size = pivots[parent] + elimination.borders[parent];
        double zeros = pivots[step] * (size - border);
        if (zeros * (ZERO + (size + border + pivots[step]) / 40) <= (border + 40) * border + 300) {
          merged[step] = true;
          pivots[parent] += pivots[step];
        }
      }
    }
    return merged;
  }

  /** The number of fronts. */
  public int size() {
    return borders.length;
  }

  /** The number of steps that a front eliminates. */
  public int pivots(int front) {
    return starts[front + 1] - starts[front];
  }

  /** The children of a front, in ascending order. */
  public int[] children(int front) {
    int count = 0;
    for (int child = front - 1; child >= firsts[front]; child = firsts[child] - 1) {
      count++;
    }
    int[] children = new int[count];
    for (int child = front - 1; count > 0; child = firsts[child] - 1) {
      children[--count] = child;
    }
    return children;
  }

  /** The entries of one triangular factor in a front. */
  public long entries(int front) {
    long pivots = pivots(front);
    return pivots * (pivots + 1) / 2 + pivots * borders[front];
  }

  /** The entries of one triangular factor. */
  public long entries() {
    long sum = 0;
    for (int front = 0; front < size(); front++) {
      sum += entries(front);
    }
    return sum;
  }

  /** The additions and multiplications of a symmetric factorisation. */
  public double operations() {
    double sum = 0;
    for (int front = 0; front < size(); front++) {
      double border = borders[front];
      double size = border + pivots(front);
      sum += (size * size * size - border * border * border) / 3;
    }
    return sum;
  }

  /**
   * The most entries of one triangle that fronts and remainders hold at once, if they are taken in
   * turn.
   */
  public long workingEntries() {
    long held = 0;
    long peak = 0;
    for (int front = 0; front < size(); front++) {
      held += borderEntries(front);
      peak = Math.max(peak, held + entries(front));
      for (int child : children(front)) {
        held -= borderEntries(child);
      }
    }
    return peak;
  }

  private long borderEntries(int front) {
    return borders[front] * (borders[front] + 1L) / 2;
  }
}
