package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.Limits;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;

/** The graph of a matrix, with one vertex for each group of unknowns. */
final class Quotient {
  private static final int GRAIN = 4096;

  private final SparseMatrix matrix;
  private final int[] groups;
  private final int[] starts;
  private final int[] members;
  private final int count;

  private Quotient(SparseMatrix matrix, Groups groups) {
    this.matrix = matrix;
    this.groups = groups.of;
    starts = groups.starts;
    members = groups.members;
    count = groups.count();
  }

  /** The groups, joined wherever the matrix or its transpose couples two of their unknowns. */
  static Graph of(SparseMatrix matrix, Groups groups) {
    return new Quotient(matrix, groups).graph();
  }

  private Graph graph() {
    int[] ends = new int[count + 1];
    int[][] bands = new int[Parallel.pieces(count, GRAIN)][];
    Parallel.forEach(
        bands.length, () -> new int[count], (marks, band) -> bands[band] = band(band, marks, ends));
    int[] weights = new int[count];
    for (int g = 0; g < count; g++) {
      weights[g] = starts[g + 1] - starts[g];
      ends[g + 1] += ends[g];
    }
    int[] lists = new int[ends[count]];
    for (int band = 0; band < bands.length; band++) {
      int start = ends[band * GRAIN];
      int length = ends[Math.min(count, (band + 1) * GRAIN)] - start;
      System.arraycopy(bands[band], 0, lists, start, length);
    }
    Graph directed = new Graph(ends, lists, weights);
    return isSymmetric(directed) ? directed : symmetric(directed);
  }

  private int[] band(int band, int[] marks, int[] degrees) {
    int[] list = new int[GRAIN];
    int end = 0;
    for (int g = band * GRAIN; g < Math.min(count, (band + 1) * GRAIN); g++) {
      int start = end;
      marks[g] = g + 1;
      for (int m = starts[g]; m < starts[g + 1]; m++) {
        int row = members[m];
        int room = end + matrix.starts()[row + 1] - matrix.starts()[row];
        if (room > list.length) {
          list = Arrays.copyOf(list, 2 * room);
        }
        end = addGroups(row, g + 1, marks, list, end);
      }
      degrees[g + 1] = end - start;
    }
    return list;
  }

  private int addGroups(int row, int mark, int[] marks, int[] list, int end) {
    int[] indices = matrix.indices();
    for (int k = matrix.starts()[row], last = matrix.starts()[row + 1]; k < last; k++) {
      int group = groups[indices[k]];
      list[end] = group;
      end += marks[group] == mark ? 0 : 1;
      marks[group] = mark;
    }
    return end;
  }

  /** Whether the hashes of the arcs and of their reverses cancel, which takes no transposition. */
  private static boolean isSymmetric(Graph graph) {
    AtomicLong sum = new AtomicLong();
    Parallel.ranges(graph.size(), GRAIN / 8, (from, to) -> sum.addAndGet(skew(graph, from, to)));
    return sum.get() == 0;
  }

  private static long skew(Graph graph, int from, int to) {
    long sum = 0;
    for (int v = from, k = graph.starts[from]; v < to; v++) {
      for (int end = graph.starts[v + 1]; k < end; k++) {
        int u = graph.neighbours[k];
        sum += PairHash.of(v, u) - PairHash.of(u, v);
      }
    }
    return sum;
  }

  private static Graph symmetric(Graph directed) {
    int n = directed.size();
    int[] ends = new int[n + 2];
    for (int k = 0; k < directed.arcs(); k++) {
      ends[directed.neighbours[k] + 2]++;
    }
    for (int v = 0; v < n; v++) {
      ends[v + 2] += ends[v + 1];
    }
    int[] sources = new int[directed.arcs()];
    for (int v = 0; v < n; v++) {
      reverse(directed, v, ends, sources);
    }
    Graph reversed = new Graph(Arrays.copyOf(ends, n + 1), sources, directed.weights);
    int[] marks = new int[n];
    for (int v = 0; v < n; v++) {
      ends[v + 1] = unite(directed, reversed, v, marks, null, ends[v]);
    }
    if (ends[n] == directed.arcs()) {
      return reversed;
    }
    int[] lists = new int[Limits.arrayLength(Integer.toUnsignedLong(ends[n]), "matrix entries")];
    Arrays.fill(marks, 0);
    for (int v = 0; v < n; v++) {
      unite(directed, reversed, v, marks, lists, ends[v]);
    }
    return new Graph(Arrays.copyOf(ends, n + 1), lists, directed.weights);
  }

  private static void reverse(Graph graph, int v, int[] ends, int[] sources) {
    for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      sources[ends[graph.neighbours[k] + 1]++] = v;
    }
  }

  /** Counts the neighbours that v has in either graph, and lists them if there is a list. */
  private static int unite(Graph a, Graph b, int v, int[] marks, int @Nullable [] list, int end) {
    for (int k = a.starts[v]; k < a.starts[v + 1]; k++) {
      marks[a.neighbours[k]] = v + 1;
    }
    if (list != null) {
      System.arraycopy(a.neighbours, a.starts[v], list, end, a.degree(v));
    }
    end += a.degree(v);
    for (int k = b.starts[v]; k < b.starts[v + 1]; k++) {
      if (marks[b.neighbours[k]] != v + 1) {
        if (list != null) {
          list[end] = b.neighbours[k];
        }
        end++;
      }
    }
    return end;
  }
}
