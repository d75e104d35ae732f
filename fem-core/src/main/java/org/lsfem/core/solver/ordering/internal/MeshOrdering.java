package org.lsfem.core.solver.ordering.internal;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Entities;
import org.lsfem.core.mesh.Supports;
import org.lsfem.core.mesh.cells.internal.DisjointSets;
import org.lsfem.core.parallel.Parallel;

/**
 * Orders the unknowns by way of the mesh's ridges, whose graph is far smaller than that of a matrix
 * of higher degree and has the same separators. Vertices would not do in 3D: a surface through few
 * of them can have many faces.
 *
 * <p>Each cell hangs in the elimination tree of the ridges at its first one, and each unknown is
 * eliminated where its cells meet.
 */
public final class MeshOrdering {
  /** With fewer unknowns for each ridge, the matrix's own graph is as quick to order. */
  private static final int LEAST_UNKNOWNS = 3;

  private static final int SAMPLES = 15;
  private static final int GRAIN = 8192;

  private final Supports supports;
  private final int cells;

  // The parent of each node of the tree, and the cells by the nodes at which they hang.
  private final int[] parents;
  private final Groups hanging;

  // The first and the last place among those of a cell of each unknown, counted from 1.
  private final int[] firsts;
  private final int[] lasts;

  // Unknowns with the same first and last cell form a group, which its leader stands for.
  private final int[] groups;
  private final int[] leaders;
  private int count;

  private MeshOrdering(Supports supports, int unknowns) {
    this.supports = supports;
    cells = supports.mesh().cellCount();
    Entities ridges = ridges(supports);
    // A separator takes about a quarter of the unknowns around each of its ridges.
    Graph graph = CellGraph.of(ridges, Math.max(1, unknowns / ridges.count() / 4));
    EliminationTree tree = new EliminationTree(graph, NestedDissection.order(graph));
    parents = tree.parents;
    hanging = new Groups(firstSteps(ridges, EliminationTree.inverse(tree.order)), graph.size());
    firsts = new int[unknowns];
    lasts = new int[unknowns];
    groups = new int[unknowns];
    leaders = new int[unknowns];
  }

  /**
   * Empty if it does not pay, or if the matrix couples more or much less than the unknowns of each
   * cell.
   */
  static Optional<Ordering> of(SparseMatrix matrix, Supports supports) {
    if (supports.fields().stream().allMatch(field -> field.dofs().length == field.free().length)
        || matrix.rows() / LEAST_UNKNOWNS < ridges(supports).count()
        || fallsApart(matrix, supports)) {
      return Optional.empty();
    }
    return new MeshOrdering(supports, matrix.rows()).order(matrix);
  }

  /**
   * Whether most cells hold independent systems, which one front would join at several times the
   * cost.
   */
  private static boolean fallsApart(SparseMatrix matrix, Supports supports) {
    long cells = supports.mesh().cellCount();
    return IntStream.range(0, SAMPLES)
            .mapToObj(k -> supports.unknownsOn((int) (cells * (2 * k + 1) / (2 * SAMPLES))))
            .filter(unknowns -> pieces(matrix, unknowns) > 1)
            .count()
        > SAMPLES / 2;
  }

  private static int pieces(SparseMatrix matrix, int[] unknowns) {
    DisjointSets sets = new DisjointSets(unknowns.length);
    for (int i = 0; i < unknowns.length; i++) {
      for (int j = 0; j < unknowns.length; j++) {
        if (sets.least(i) != sets.least(j)
            && Arrays.binarySearch(
                    matrix.indices(),
                    matrix.starts()[unknowns[i]],
                    matrix.starts()[unknowns[i] + 1],
                    unknowns[j])
                >= 0) {
          sets.join(i, j);
        }
      }
    }
    return sets.number(new int[unknowns.length]);
  }

  /** A hash of all that the ordering reads. */
  public static long fingerprint(Supports supports) {
    long hash = Arrays.hashCode(ridges(supports).ofCells());
    for (Supports.Field field : supports.fields()) {
      hash = PairHash.of(hash + Arrays.hashCode(field.dofs()), Arrays.hashCode(field.free()));
    }
    return hash;
  }

  /** The vertices of a plane mesh, or the edges of a solid one. */
  private static Entities ridges(Supports supports) {
    return supports.mesh().entities(supports.mesh().dimension() - 2);
  }

  private int[] firstSteps(Entities ridges, int[] steps) {
    int each = ridges.perCell();
    int[] ofCells = ridges.ofCells();
    return table(
        cells,
        cell -> {
          int first = steps.length;
          for (int k = cell * each; k < (cell + 1) * each; k++) {
            first = Math.min(first, steps[ofCells[k]]);
          }
          return first;
        });
  }

  private Optional<Ordering> order(SparseMatrix matrix) {
    List<Supports.Field> fields = supports.fields();
    Parallel.forEach(
        fields.size(), f -> Parallel.inTurn(0, cells, (from, to) -> span(fields.get(f), from, to)));
    if (Ints.contains(firsts, 0)) {
      return Optional.empty();
    }
    int[] byLast = new Groups(lasts, cells + 1).members;
    int[] newest = new int[cells + 1];
    Parallel.inTurn(0, byLast.length, (from, to) -> group(byLast, from, to, newest));

    // Within a node, those of the fewest cells come first.
    int[] bySpan =
        new Groups(table(count, g -> lasts[leaders[g]] - firsts[leaders[g]]), cells).members;
    int[] byNode =
        new Groups(table(count, k -> meeting(leaders[bySpan[k]])), parents.length).members;
    int[] order = table(count, step -> bySpan[byNode[step]]);
    Groups found = new Groups(groups, count);
    Graph graph = Quotient.of(matrix, found);
    return Parallel.sum(count, GRAIN / 8, (from, to) -> strays(graph, from, to)) > 0
        ? Optional.empty()
        : Optional.of(new Ordering(found, graph, order));
  }

  private void span(Supports.Field field, int from, int to) {
    int[] dofs = field.dofs();
    int[] free = field.free();
    int each = dofs.length / cells;
    for (int place = from; place < to; place++) {
      for (int k = hanging.members[place] * each, end = k + each; k < end; k++) {
        if (free[dofs[k]] >= 0) {
          int i = field.start() + free[dofs[k]];
          firsts[i] = firsts[i] == 0 ? place + 1 : firsts[i];
          lasts[i] = place + 1;
        }
      }
    }
  }

  /** {@code newest} has one more than the newest group with each first cell. */
  private void group(int[] byLast, int from, int to, int[] newest) {
    for (int k = from; k < to; k++) {
      int i = byLast[k];
      int known = newest[firsts[i]];
      if (known == 0 || lasts[leaders[known - 1]] != lasts[i]) {
        leaders[count++] = i;
        newest[firsts[i]] = count;
      }
      groups[i] = newest[firsts[i]] - 1;
    }
  }

  /** The lowest node above all cells of an unknown. Each subtree is a range that its root ends. */
  private int meeting(int unknown) {
    int node = hanging.of[hanging.members[firsts[unknown] - 1]];
    int last = hanging.of[hanging.members[lasts[unknown] - 1]];
    while (node < last) {
      node = parents[node] == EliminationTree.ROOT ? last : parents[node];
    }
    return node;
  }

  /** Counts the arcs between groups whose cells lie apart. One could undo a whole separator. */
  private int strays(Graph graph, int from, int to) {
    int strays = 0;
    for (int g = from; g < to; g++) {
      int first = firsts[leaders[g]];
      for (int k = graph.starts[g]; k < graph.starts[g + 1]; k++) {
        strays += lasts[leaders[graph.neighbours[k]]] < first ? 1 : 0;
      }
    }
    return strays;
  }

  private static int[] table(int size, IntUnaryOperator entry) {
    int[] table = new int[size];
    Parallel.ranges(
        size,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            table[i] = entry.applyAsInt(i);
          }
        });
    return table;
  }
}
