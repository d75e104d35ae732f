package org.lsfem.core.solver.ordering.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lsfem.core.parallel.Parallel;

/**
 * George's (1973) ordering: the two sides of a separator, each in the same way, then itself. Parts
 * too cheap to repay the search for a separator are ordered by minimum degree.
 */
final class NestedDissection {
  private static final int LEAF = 120;

  /** The cube of a separator's weight, per arc of its graph, above which the sides are cut too. */
  private static final double PAYING = 30;

  /** Larger parts are cut in any case, so that threads can share them. */
  private static final int LARGEST_LEAF = 60_000;

  private static final byte INSIDE = 0;
  private static final byte ORDINARY = 1;
  private static final byte DENSE = 2;

  private NestedDissection() {}

  /** Vertices that follow each other in the order. */
  private record Part(int[] vertices, boolean leaf) {}

  /** The vertices in the order of their elimination. */
  static int[] order(Graph graph) {
    int n = graph.size();
    byte[] kinds = new byte[n];
    // A nearly full row would be scanned in every step, and belongs at the end anyway.
    double dense = 16 + 10 * Math.sqrt(n);
    Parallel.forEach(
        Parallel.pieces(n, 4096),
        () -> new int[n],
        (marks, band) -> {
          for (int v = band * 4096; v < Math.min(n, (band + 1) * 4096); v++) {
            kinds[v] =
                graph.degree(v) > dense
                    ? DENSE
                    : isInside(graph, v, dense, marks) ? INSIDE : ORDINARY;
          }
        });
    int[] ordinary = labelled(kinds, ORDINARY);
    Graph rest = ordinary.length == n ? graph : graph.among(ordinary);
    int[] all = new int[ordinary.length];
    Arrays.setAll(all, v -> v);
    List<Part> parts = all.length <= LEAF ? List.of(new Part(all, true)) : dissect(rest, all);
    int[] order = Arrays.copyOf(labelled(kinds, INSIDE), n);
    int[] last = labelled(kinds, DENSE);
    System.arraycopy(last, 0, order, n - last.length, last.length);
    int[] starts = new int[parts.size() + 1];
    starts[0] = n - last.length - ordinary.length;
    for (int p = 0; p < parts.size(); p++) {
      starts[p + 1] = starts[p] + parts.get(p).vertices.length;
    }
    Parallel.forEach(
        parts.size(),
        () -> new int[ordinary.length],
        (numbers, p) -> {
          int[] vertices = parts.get(p).vertices;
          if (parts.get(p).leaf) {
            Graph leaf = rest.withHalo(vertices, numbers);
            vertices = pick(vertices, MinimumDegree.order(leaf, vertices.length));
          }
          System.arraycopy(pick(ordinary, vertices), 0, order, starts[p], vertices.length);
        });
    return order;
  }

  /**
   * Whether the neighbours of v are all joined to each other, as they are for the unknowns inside a
   * cell. Eliminating it first then fills in nothing.
   */
  private static boolean isInside(Graph graph, int v, double dense, int[] marks) {
    int degree = graph.degree(v);
    for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      if (graph.degree(graph.neighbours[k]) < degree) {
        return false;
      }
      marks[graph.neighbours[k]] = v + 1;
    }
    for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      int u = graph.neighbours[k];
      if (graph.degree(u) <= dense && marked(graph, u, marks, v + 1) < degree - 1) {
        return false;
      }
    }
    return true;
  }

  private static int marked(Graph graph, int v, int[] marks, int mark) {
    int count = 0;
    for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      count += marks[graph.neighbours[k]] == mark ? 1 : 0;
    }
    return count;
  }

  private static List<Part> dissect(Graph graph, int[] names) {
    byte[] labels = Separator.of(graph);
    int[][] sides = {labelled(labels, 0), labelled(labels, 1)};
    if (Math.min(sides[0].length, sides[1].length) < graph.size() / 20) {
      return List.of(new Part(names, true));
    }
    int[] cut = labelled(labels, Separator.CUT);
    double weight = Arrays.stream(pick(graph.weights, cut)).sum();
    int leaf = cut.length == 0 || Math.pow(weight, 3) > PAYING * graph.arcs() ? LEAF : LARGEST_LEAF;
    List<Part> parts = new ArrayList<>();
    Parallel.map(
            2,
            side ->
                sides[side].length <= leaf
                    ? List.of(new Part(pick(names, sides[side]), true))
                    : dissect(graph.among(sides[side]), pick(names, sides[side])))
        .forEach(parts::addAll);
    parts.add(new Part(pick(names, cut), false));
    return parts;
  }

  private static int[] labelled(byte[] labels, int label) {
    int[] vertices = new int[labels.length + 1];
    int count = 0;
    for (int v = 0; v < labels.length; v++) {
      vertices[count] = v;
      count += labels[v] == label ? 1 : 0;
    }
    return Arrays.copyOf(vertices, count);
  }

  private static int[] pick(int[] values, int[] places) {
    int[] picked = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }
}
