package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A small set of vertices that cuts a graph into two sides of similar weight. It is found on a
 * coarsened graph and improved on each finer one (Karypis and Kumar 1998).
 */
final class Separator {
  /** The label of its vertices; the sides are 0 and 1. */
  static final byte CUT = 2;

  private static final int COARSEST = 80;
  private static final int TRIALS = 4;
  private static final double LARGEST_SIDE = 0.6;
  private static final double SMALLEST_SIDE = 0.2;

  private final Graph graph;
  private final int[] weights;
  private final byte[] labels;
  private final int[] totals = new int[3];
  private final int[] cut;
  private int cutSize;
  // By how much the cut gets lighter if this vertex of it joins the growing side.
  private final int[] gains;
  // The vertices whose labels a pass has changed, in order.
  private final int[] journal;
  private int changes;

  private Separator(Graph graph, byte[] labels) {
    this.graph = graph;
    weights = graph.weights;
    this.labels = labels;
    cut = new int[labels.length];
    gains = new int[labels.length];
    journal = new int[2 * labels.length];
    for (int v = 0; v < labels.length; v++) {
      totals[labels[v]] += weights[v];
    }
  }

  /** The label of each vertex. */
  static byte[] of(Graph graph) {
    return find(graph, null).labels;
  }

  private static Separator find(Graph graph, int @Nullable [] strengths) {
    int n = graph.size();
    Contraction coarser = n <= COARSEST ? null : new Contraction(graph, strengths);
    if (coarser == null || coarser.graph.size() > 0.9 * n) {
      return new Random(1)
          .ints(TRIALS, 0, n)
          .mapToObj(seed -> grown(graph, seed))
          .min(Comparator.comparingDouble(Separator::cost))
          .orElseThrow();
    }
    byte[] coarse = find(coarser.graph, coarser.strengths).labels;
    byte[] labels = new byte[n];
    for (int v = 0; v < n; v++) {
      labels[v] = coarse[coarser.parents[v]];
    }
    return new Separator(graph, labels).improved();
  }

  /** Grows side 0 from one vertex, and from others whenever a component is used up. */
  private static Separator grown(Graph graph, int seed) {
    byte[] labels = new byte[graph.size()];
    Arrays.fill(labels, (byte) 1);
    Separator separator = new Separator(graph, labels);
    for (int v = seed; separator.totals[0] < separator.totals[1]; ) {
      if (separator.cutSize > 0) {
        separator.advance(0);
      } else if (labels[v] == 1) {
        separator.relabel(v, CUT);
        separator.enter(v, 0, 0);
      } else {
        v = (v + 1) % labels.length;
      }
    }
    return separator.improved();
  }

  private Separator improved() {
    int side = totals[0] < totals[1] ? 0 : 1;
    for (int pass = 0, idle = 0; pass < 12 && idle < 2; pass++, side = 1 - side) {
      idle = push(side) ? 0 : idle + 1;
    }
    return this;
  }

  /** The weight of the cut, with a penalty for unequal sides that is mild up to a limit. */
  private double cost() {
    double all = totals[0] + totals[1] + totals[CUT];
    double larger = Math.max(totals[0], totals[1]) / all;
    // On a coarse graph the cut is so thick that leaving one side empty could look cheaper.
    double lack = Math.max(0, SMALLEST_SIDE - Math.min(totals[0], totals[1]) / all);
    return totals[CUT] * (1 + 0.2 * larger) + all * (Math.max(0, larger - LARGEST_SIDE) + 4 * lack);
  }

  /** Lets one side grow, also uphill for a while, and returns to the best state that it met. */
  private boolean push(int side) {
    cutSize = 0;
    changes = 0;
    for (int v = 0; v < labels.length; v++) {
      if (labels[v] == CUT) {
        enter(v, side, 0);
      }
    }
    int patience = Math.min(3 * cutSize, 400);
    double best = cost();
    int kept = 0;
    for (int uphill = 0; cutSize > 0 && uphill < patience; uphill++) {
      advance(side);
      if (cost() < best) {
        best = cost();
        kept = changes;
        uphill = 0;
      }
    }
    while (changes > kept) {
      int v = journal[--changes];
      label(v, labels[v] == CUT ? 1 - side : CUT);
    }
    return kept > 0;
  }

  /** Moves the best vertex of the cut to a side; its neighbours on the other side replace it. */
  private void advance(int side) {
    int best = 0;
    for (int i = 1, most = gains[cut[0]]; i < cutSize; i++) {
      if (gains[cut[i]] > most) {
        most = gains[cut[i]];
        best = i;
      }
    }
    int v = cut[best];
    cut[best] = cut[--cutSize];
    relabel(v, side);
    for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      int drawn = graph.neighbours[k];
      if (labels[drawn] == 1 - side) {
        relabel(drawn, CUT);
        enter(drawn, side, weights[drawn]);
      }
    }
  }

  /** Lists a vertex of the cut, whose neighbours gain the weight that the other side has lost. */
  private void enter(int v, int side, int lost) {
    cut[cutSize++] = v;
    int gain = weights[v];
    for (int k = graph.starts[v], end = graph.starts[v + 1]; k < end; k++) {
      int u = graph.neighbours[k];
      // A product, since a branch here is a coin toss.
      gain -= weights[u] * ((labels[u] ^ side) & 1 & ~(labels[u] >> 1));
      gains[u] += lost;
    }
    gains[v] = gain;
  }

  private void relabel(int v, int label) {
    journal[changes++] = v;
    label(v, label);
  }

  private void label(int v, int label) {
    totals[labels[v]] -= weights[v];
    totals[label] += weights[v];
    labels[v] = (byte) label;
  }
}
