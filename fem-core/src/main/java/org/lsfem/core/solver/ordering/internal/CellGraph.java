package org.lsfem.core.solver.ordering.internal;

import java.util.Arrays;
import org.lsfem.core.Limits;
import org.lsfem.core.mesh.Entities;

/** The graph that joins the entities of each cell of a mesh. */
final class CellGraph {
  private final int each;
  private final int[] ofCells;
  private final Groups stars;
  private final int[] starts;
  private final int[] neighbours;
  private final int[] marks;

  private CellGraph(Entities entities) {
    each = entities.perCell();
    ofCells = entities.ofCells();
    stars = new Groups(ofCells, entities.count());
    starts = new int[entities.count() + 1];
    neighbours = new int[Limits.arrayLength(ofCells.length * (each - 1L), "matrix entries")];
    marks = new int[entities.count()];
  }

  static Graph of(Entities entities, int weight) {
    CellGraph graph = new CellGraph(entities);
    int[] weights = new int[entities.count()];
    Arrays.fill(weights, weight);
    for (int v = 0; v < weights.length; v++) {
      graph.join(v);
    }
    return new Graph(graph.starts, graph.neighbours, weights);
  }

  private void join(int v) {
    int end = starts[v];
    marks[v] = v + 1;
    for (int m = stars.starts[v]; m < stars.starts[v + 1]; m++) {
      for (int k = stars.members[m] / each * each, stop = k + each; k < stop; k++) {
        if (marks[ofCells[k]] != v + 1) {
          marks[ofCells[k]] = v + 1;
          neighbours[end++] = ofCells[k];
        }
      }
    }
    starts[v + 1] = end;
  }
}
