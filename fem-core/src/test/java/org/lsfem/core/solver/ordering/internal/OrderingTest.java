package org.lsfem.core.solver.ordering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lsfem.core.solver.Matrices.identity;
import static org.lsfem.core.solver.Matrices.laplacian;
import static org.lsfem.core.solver.Matrices.saddle;
import static org.lsfem.core.solver.Matrices.scattered;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lsfem.core.algebra.SparseMatrix;

class OrderingTest {
  private static Graph graph(SparseMatrix a) {
    return Quotient.of(a, Compression.of(a));
  }

  private static double sumOfBorders(Graph graph, int[] order, int power) {
    return Arrays.stream(new EliminationTree(graph, order).borders)
        .mapToDouble(border -> Math.pow(border, power))
        .sum();
  }

  @Test
  void bothOrderingsFillFarLessThanTheNaturalOne() {
    for (SparseMatrix a : List.of(laplacian(2, 80), laplacian(3, 18))) {
      Graph graph = graph(a);
      double natural = sumOfBorders(graph, IntStream.range(0, graph.size()).toArray(), 1);
      assertThat(sumOfBorders(graph, MinimumDegree.order(graph, graph.size()), 1))
          .isLessThan(0.4 * natural);
      assertThat(sumOfBorders(graph, NestedDissection.order(graph), 1)).isLessThan(0.4 * natural);
    }
  }

  @Test
  void dissectionBeatsMinimumDegreeInThreeDimensions() {
    Graph graph = graph(laplacian(3, 26));
    assertThat(sumOfBorders(graph, NestedDissection.order(graph), 2))
        .isLessThan(0.8 * sumOfBorders(graph, MinimumDegree.order(graph, graph.size()), 2));
  }

  @Test
  void bordersAreThoseOfEliminatingByHand() {
    for (int seed = 1; seed <= 10; seed++) {
      SparseMatrix a = scattered(20 * seed, seed);
      Graph graph = graph(a.times(a));
      EliminationTree elimination = new EliminationTree(graph, NestedDissection.order(graph));
      BitSet[] joined = new BitSet[graph.size()];
      for (int v = 0; v < joined.length; v++) {
        joined[v] = new BitSet();
        Arrays.stream(graph.neighbours, graph.starts[v], graph.starts[v + 1])
            .forEach(joined[v]::set);
      }
      for (int step = 0; step < joined.length; step++) {
        int v = elimination.order[step];
        assertThat(elimination.borders[step])
            .isEqualTo(joined[v].stream().map(u -> graph.weights[u]).sum());
        for (int u : joined[v].stream().toArray()) {
          joined[u].or(joined[v]);
          joined[u].clear(u);
          joined[u].clear(v);
        }
      }
    }
  }

  @Test
  void theUnknownsOfANodeFormOneGroupThoughEntriesAreMissing() {
    SparseMatrix nodes = laplacian(2, 10);
    SparseMatrix blocks =
        SparseMatrix.ofRows(
            400,
            400,
            () ->
                (i, row) -> {
                  for (int j = 0; j < 400; j++) {
                    if (nodes.get(i / 4, j / 4) != 0 && (i / 4 == j / 4 || (i + j) % 17 != 0)) {
                      row.add(j, 1);
                    }
                  }
                });
    assertThat(graph(blocks).size()).isBetween(100, 105);
  }

  @Test
  void oddGraphsGivePermutations() {
    SparseMatrix star = SparseMatrix.ofRows(900, 900, () -> (i, row) -> row.add(0, 1));
    SparseMatrix islands = SparseMatrix.ofRows(900, 900, () -> (i, row) -> row.add(i % 7, 1));
    for (SparseMatrix a :
        List.of(
            star,
            islands,
            star.times(star.transpose()),
            identity(500),
            scattered(900, 1),
            saddle(15, false))) {
      assertThat(Arrays.stream(new AssemblyTree(a, null).order).sorted().toArray())
          .isEqualTo(IntStream.range(0, a.rows()).toArray());
    }
    assertThat(new AssemblyTree(star, null).entries()).isLessThan(3 * 900);
  }
}
