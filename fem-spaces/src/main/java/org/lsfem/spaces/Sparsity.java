package org.lsfem.spaces;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lsfem.core.Limits;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;

/** Which entries a matrix between two subspaces needs, before and after assembly. */
final class Sparsity {
  private static final int GRAIN = 8192;

  /** An entry this far below the sum of its row's magnitudes is what round-off left of a zero. */
  private static final double NOISE = 5e-16;

  private Sparsity() {}

  /** Zeros wherever two unknowns share a cell, or lie in cells that one of the domains couples. */
  static SparseMatrix pattern(Subspace test, Subspace trial, List<Domain> domains) {
    int rows = test.slots();
    Domain all =
        domains.stream()
            .filter(Domain::isAllCells)
            .findFirst()
            .orElseGet(() -> Measure.cells(test.space().mesh()).domain);
    Incidence cellsOfRow = Incidence.of(test, all);
    int[] neighbours =
        neighbours(all.mesh, domains.stream().filter(domain -> domain.sides() == 2).toList());
    int[] starts = new int[rows + 1];
    int[][] parts = new int[Parallel.pieces(rows, GRAIN)][];
    Parallel.forEach(
        parts.length,
        () -> new Rows(trial),
        (collector, piece) -> {
          collector.size = 0;
          for (int row = piece * GRAIN; row < Math.min(rows, (piece + 1) * GRAIN); row++) {
            collector.add(row, cellsOfRow, neighbours);
            starts[row + 1] = collector.size;
          }
          parts[piece] = Arrays.copyOf(collector.columns, collector.size);
        });
    int[] offsets = new int[parts.length + 1];
    for (int piece = 0; piece < parts.length; piece++) {
      offsets[piece + 1] =
          Limits.arrayLength((long) offsets[piece] + parts[piece].length, "matrix entries");
    }
    int[] indices = new int[offsets[parts.length]];
    Parallel.ranges(
        rows,
        GRAIN,
        (from, to) -> {
          System.arraycopy(
              parts[from / GRAIN], 0, indices, offsets[from / GRAIN], parts[from / GRAIN].length);
          shift(starts, from, to, offsets[from / GRAIN]);
        });
    return new SparseMatrix(trial.slots(), starts, indices, new double[indices.length]);
  }

  /** Drops the zeros, in place. Right angles and uncoupled components leave many. */
  static SparseMatrix prune(SparseMatrix matrix) {
    int[] starts = matrix.starts();
    int[] indices = matrix.indices();
    double[] values = matrix.values();
    int rows = matrix.rows();
    int[] firsts =
        IntStream.range(0, Parallel.pieces(rows, GRAIN))
            .map(band -> starts[band * GRAIN])
            .toArray();
    Parallel.ranges(rows, GRAIN, (from, to) -> pruneBand(matrix, from, to, firsts[from / GRAIN]));
    int kept = 0;
    for (int band = 0; band < firsts.length; band++) {
      int to = Math.min(rows, (band + 1) * GRAIN);
      int count = starts[to] - firsts[band];
      if (kept < firsts[band]) {
        System.arraycopy(indices, firsts[band], indices, kept, count);
        System.arraycopy(values, firsts[band], values, kept, count);
        shift(starts, band * GRAIN, to, kept - firsts[band]);
      }
      kept += count;
    }
    return kept > values.length / 3
        ? matrix
        : new SparseMatrix(
            matrix.columns(), starts, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
  }

  /** Moves the ends of some rows. */
  private static void shift(int[] starts, int from, int to, int distance) {
    for (int row = from + 1; row <= to; row++) {
      starts[row] += distance;
    }
  }

  private static void pruneBand(SparseMatrix matrix, int firstRow, int endRow, int first) {
    int[] starts = matrix.starts();
    int[] indices = matrix.indices();
    double[] values = matrix.values();
    for (int row = firstRow, from = first, kept = first; row < endRow; row++) {
      kept = pruneRow(indices, values, from, starts[row + 1], kept);
      from = starts[row + 1];
      starts[row + 1] = kept;
    }
  }

  private static int pruneRow(int[] indices, double[] values, int from, int to, int first) {
    double size = 0;
    for (int k = from; k < to; k++) {
      size += Math.abs(values[k]);
    }
    double noise = Double.isFinite(size) ? NOISE * size : 0;
    int kept = first;
    for (int k = from; k < to; k++) {
      if (!(Math.abs(values[k]) <= noise)) {
        indices[kept] = indices[k];
        values[kept++] = values[k];
      }
    }
    return kept;
  }

  /** The cell coupled to each side, or -1; empty if there is no coupling. */
  private static int[] neighbours(Mesh mesh, List<Domain> couplings) {
    int[] neighbours = new int[couplings.isEmpty() ? 0 : 4 * mesh.cellCount()];
    Arrays.fill(neighbours, -1);
    for (Domain pairs : couplings) {
      for (int item = 0; item < pairs.size(); item++) {
        neighbours[4 * pairs.cell(item, 0) + pairs.facet(item, 0)] = pairs.cell(item, 1);
        neighbours[4 * pairs.cell(item, 1) + pairs.facet(item, 1)] = pairs.cell(item, 0);
      }
    }
    return neighbours;
  }

  /** The cells of each slot, in compressed rows. Cells of one colour share no slot. */
  private record Incidence(int[] starts, int[] cells) {
    static Incidence of(Subspace subspace, Domain all) {
      int[] starts = new int[subspace.slots() + 1];
      all.inColours((from, to) -> count(subspace, from, to, starts));
      for (int slot = 1; slot < starts.length; slot++) {
        starts[slot] += starts[slot - 1];
      }
      Incidence incidence = new Incidence(starts, new int[starts[starts.length - 1]]);
      all.inColours((from, to) -> incidence.fill(subspace, from, to));
      return incidence;
    }

    private static void count(Subspace subspace, int from, int to, int[] counts) {
      int[] dofs = subspace.space().dofs();
      int[] slotOf = subspace.slotOfDof();
      int perCell = subspace.space().perCell();
      for (int k = from * perCell; k < to * perCell; k++) {
        if (slotOf[dofs[k]] >= 0) {
          counts[slotOf[dofs[k]]]++;
        }
      }
    }

    private void fill(Subspace subspace, int from, int to) {
      int[] dofs = subspace.space().dofs();
      int[] slotOf = subspace.slotOfDof();
      int perCell = subspace.space().perCell();
      for (int k = to * perCell - 1, cell = to - 1; k >= from * perCell; k--) {
        cell -= k < cell * perCell ? 1 : 0;
        if (slotOf[dofs[k]] >= 0) {
          cells[--starts[slotOf[dofs[k]]]] = cell;
        }
      }
    }
  }

  /** Collects the columns of consecutive rows. */
  private static final class Rows {
    private final int[] dofs;
    private final int[] slotOf;
    private final int perCell;
    private final int[] seenIn;
    int[] columns = new int[4096];
    int size;

    Rows(Subspace trial) {
      dofs = trial.space().dofs();
      slotOf = trial.slotOfDof();
      perCell = trial.space().perCell();
      seenIn = new int[trial.space().size()];
    }

    void add(int row, Incidence cellsOfRow, int[] neighbours) {
      int start = size;
      addCells(cellsOfRow.cells, cellsOfRow.starts[row], cellsOfRow.starts[row + 1], row + 1);
      for (int k = cellsOfRow.starts[row];
          neighbours.length > 0 && k < cellsOfRow.starts[row + 1];
          k++) {
        addCells(neighbours, 4 * cellsOfRow.cells[k], 4 * cellsOfRow.cells[k] + 4, row + 1);
      }
      if (size - start > 64) {
        Arrays.sort(columns, start, size);
      } else {
        sortShort(columns, start, size);
      }
    }

    private static void sortShort(int[] columns, int from, int to) {
      for (int k = from + 1; k < to; k++) {
        int column = columns[k];
        int place = k;
        for (; place > from && columns[place - 1] > column; place--) {
          columns[place] = columns[place - 1];
        }
        columns[place] = column;
      }
    }

    private void addCells(int[] cells, int from, int to, int stamp) {
      int most = (to - from) * perCell;
      if (size + most > columns.length) {
        columns = Arrays.copyOf(columns, 2 * (size + most));
      }
      size = addNew(cells, from, to, stamp);
    }

    private int addNew(int[] cells, int from, int to, int stamp) {
      int[] found = columns;
      int[] seen = seenIn;
      int end = size;
      for (int c = from; c < to; c++) {
        for (int k = cells[c] * perCell, stop = k + perCell; k < stop && k >= 0; k++) {
          int dof = dofs[k];
          if (seen[dof] != stamp) {
            seen[dof] = stamp;
            int slot = slotOf[dof];
            if (slot >= 0) {
              found[end++] = slot;
            }
          }
        }
      }
      return end;
    }
  }
}
