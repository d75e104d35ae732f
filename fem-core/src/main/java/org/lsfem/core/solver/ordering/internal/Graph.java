package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import org.lsfem.core.parallel.Parallel;

/**
 * An undirected graph without loops: the neighbours of v lie from starts[v] to starts[v + 1]. The
 * weight of a vertex is the number of unknowns that it stands for.
 */
final class Graph {
  final int[] starts;
  final int[] neighbours;
  final int[] weights;

  Graph(int[] starts, int[] neighbours, int[] weights) {
    this.starts = starts;
    this.neighbours = neighbours;
    this.weights = weights;
  }

  /** The subgraph on these vertices, numbered as they are listed. */
  Graph among(int[] vertices) {
    int[] numbers = new int[size()];
    int[] keptWeights = new int[vertices.length];
    int[] ends = new int[vertices.length + 1];
    Parallel.inTurn(
        0,
        vertices.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            numbers[vertices[i]] = i + 1;
            keptWeights[i] = weights[vertices[i]];
            ends[i + 1] = ends[i] + degree(vertices[i]);
          }
        });
    int[] kept = new int[ends[vertices.length]];
    Parallel.inTurn(
        0,
        vertices.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            ends[i + 1] = copyNumbered(vertices[i], numbers, kept, ends[i]);
          }
        });
    return new Graph(ends, kept, keptWeights);
  }

  /**
   * The subgraph on these vertices, followed by their other neighbours. Those are not joined to
   * each other. The work space {@code numbers} is zero before and after.
   */
  Graph withHalo(int[] vertices, int[] numbers) {
    int room = 0;
    for (int i = 0; i < vertices.length; i++) {
      numbers[vertices[i]] = i + 1;
      room += degree(vertices[i]);
    }
    int[] all = Arrays.copyOf(vertices, Math.min(size(), vertices.length + room));
    int count = vertices.length;
    for (int v : vertices) {
      count = numberNeighbours(v, numbers, all, count);
    }
    int[] ends = new int[count + 1];
    int[] kept = new int[(int) Math.min(arcs(), 2L * room)];
    int[] keptWeights = new int[count];
    for (int i = 0; i < vertices.length; i++) {
      ends[i + 1] = copyNumbered(all[i], numbers, kept, ends[i]);
    }
    for (int i = 0; i < count; i++) {
      keptWeights[i] = weights[all[i]];
      numbers[all[i]] = i < vertices.length ? i + 1 : 0;
    }
    for (int i = vertices.length; i < count; i++) {
      ends[i + 1] = copyNumbered(all[i], numbers, kept, ends[i]);
    }
    for (int v : vertices) {
      numbers[v] = 0;
    }
    return new Graph(ends, kept, keptWeights);
  }

  private int numberNeighbours(int v, int[] numbers, int[] numbered, int count) {
    for (int k = starts[v]; k < starts[v + 1]; k++) {
      if (numbers[neighbours[k]] == 0) {
        numbered[count++] = neighbours[k];
        numbers[neighbours[k]] = count;
      }
    }
    return count;
  }

  private int copyNumbered(int v, int[] numbers, int[] list, int end) {
    for (int k = starts[v]; k < starts[v + 1]; k++) {
      int number = numbers[neighbours[k]];
      if (number > 0) {
        list[end++] = number - 1;
      }
    }
    return end;
  }

  int size() {
    return starts.length - 1;
  }

  /** The number of edges, each counted from both ends. */
  int arcs() {
    return starts[size()];
  }

  int degree(int v) {
    return starts[v + 1] - starts[v];
  }
}
