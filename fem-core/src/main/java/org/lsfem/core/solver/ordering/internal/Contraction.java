package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A coarser graph, each of whose vertices stands for a few neighbours of a finer one. */
final class Contraction {
  /**
   * A large graph with as few arcs for each vertex as a plane mesh shrinks by neighbourhoods, which
   * saves most of the passes over it. Others shrink by pairs, since their separators are worth the
   * care.
   */
  private static final int LARGE = 30_000;

  private static final int PLANE_DEGREE = 15;
  private static final int NEIGHBOURHOOD = 8;

  final Graph graph;

  /** The number of arcs of the finest graph that each arc stands for. */
  final int[] strengths;

  /** The coarse vertex of each fine one. */
  final int[] parents;

  private final Graph fine;
  private final int @Nullable [] fineStrengths;
  // The fine vertices, by their parents.
  private final int[] members;
  private int[] neighbours;
  private int[] sums;

  /** Without strengths, each arc has 1. */
  Contraction(Graph fine, int @Nullable [] fineStrengths) {
    this.fine = fine;
    this.fineStrengths = fineStrengths;
    int n = fine.size();
    parents = new int[n];
    Arrays.fill(parents, -1);
    members = new int[n];
    int[] firsts = new int[n + 1];
    int most = n > LARGE && fine.arcs() < (long) PLANE_DEGREE * n ? NEIGHBOURHOOD : 2;
    int count = 0;
    for (int v = 0; v < n; v++) {
      if (parents[v] < 0) {
        firsts[count + 1] = gather(v, count, firsts[count], most);
        count++;
      }
    }
    int[] starts = new int[count + 1];
    int[] weights = new int[count];
    int[] places = new int[count];
    neighbours = new int[(int) ((long) fine.arcs() * count / Math.max(1, n))];
    sums = new int[neighbours.length];
    for (int parent = 0; parent < count; parent++) {
      int end = starts[parent];
      for (int m = firsts[parent]; m < firsts[parent + 1]; m++) {
        weights[parent] += fine.weights[members[m]];
        end = addArcs(members[m], starts[parent], end, places);
      }
      starts[parent + 1] = end;
    }
    graph = new Graph(starts, neighbours, weights);
    strengths = sums;
  }

  /**
   * Gives a parent to v and to its free neighbours, first to those that are light and strongly tied
   * to it.
   */
  private int gather(int v, int parent, int first, int most) {
    int end = first;
    for (int next = v; next >= 0; next = end - first < most ? mate(v) : -1) {
      parents[next] = parent;
      members[end++] = next;
    }
    return end;
  }

  private int mate(int v) {
    int mate = -1;
    double best = 0;
    for (int k = fine.starts[v]; k < fine.starts[v + 1]; k++) {
      int other = fine.neighbours[k];
      if (parents[other] < 0 && strength(k) > best * fine.weights[other]) {
        best = (double) strength(k) / fine.weights[other];
        mate = other;
      }
    }
    return mate;
  }

  /**
   * Adds the arcs of v to its parent's list; {@code places} has one more than where each neighbour
   * is in it.
   */
  private int addArcs(int v, int start, int end, int[] places) {
    if (end + fine.degree(v) > neighbours.length) {
      neighbours =
          Arrays.copyOf(neighbours, (int) Math.min(fine.arcs(), 3L * end / 2 + fine.degree(v)));
      sums = Arrays.copyOf(sums, neighbours.length);
    }
    for (int k = fine.starts[v]; k < fine.starts[v + 1]; k++) {
      int other = parents[fine.neighbours[k]];
      if (other != parents[v]) {
        if (places[other] <= start) {
          neighbours[end++] = other;
          places[other] = end;
        }
        sums[places[other] - 1] += strength(k);
      }
    }
    return end;
  }

  private int strength(int arc) {
    return fineStrengths == null ? 1 : fineStrengths[arc];
  }
}
