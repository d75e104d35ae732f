package org.lsfem.core.algebra;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.lsfem.core.parallel.Parallel;

/**
 * An embedding with at most four entries in a row, all of them {@link Sixteenths}. Transfers of the
 * lowest degree between nested meshes are such, and would otherwise take a quarter of the memory
 * and half the time of a cycle. Rows are padded to one width, which lets the kernels do without an
 * inner loop.
 */
final class PackedEmbedding extends Embedding {
  private static final int GRAIN = 4096;
  private static final int NARROWEST = 2;
  private static final int WIDEST = 4;

  /** The rows that are tried before memory is taken for all. */
  private static final int TRIAL = 256;

  private final int width;
  private final int[] byRow;
  private final int[] starts;
  private final int[] byColumn;

  private PackedEmbedding(int columns, int width, int[] byRow) {
    this.width = width;
    this.byRow = byRow;
    starts = new int[columns + 1];
    Parallel.inTurn(0, byRow.length, this::count);
    Parallel.inTurn(1, starts.length, this::accumulate);
    byColumn = new int[starts[columns]];
    Parallel.inTurn(0, byRow.length / width, this::scatter);
  }

  /** Empty unless the rows are of this kind. */
  static Optional<Embedding> attempt(
      int rows, int columns, Supplier<SparseMatrix.RowSource> sources) {
    if (columns == 0 || Math.max(rows, columns) > Sixteenths.INDICES) {
      return Optional.empty();
    }
    int tried = Math.min(rows, TRIAL);
    int width =
        new Packer(sources.get(), columns)
            .pack((rows - tried) / 2, (rows + tried) / 2, WIDEST, new int[WIDEST * tried], 0);
    while (width <= WIDEST) {
      int[] byRow = new int[width * rows];
      int needed = pack(rows, () -> new Packer(sources.get(), columns), width, byRow);
      if (needed == width) {
        return Optional.of(new PackedEmbedding(columns, width, byRow));
      }
      width = needed;
    }
    return Optional.empty();
  }

  /** Returns the width, or a larger one that some row needs. */
  private static int pack(int rows, Supplier<Packer> packers, int width, int[] byRow) {
    AtomicInteger needed = new AtomicInteger(width);
    Parallel.forEach(
        Parallel.pieces(rows, GRAIN),
        packers,
        (packer, band) -> {
          if (needed.get() == width) {
            int from = band * GRAIN;
            int longest =
                packer.pack(from, Math.min(rows, from + GRAIN), width, byRow, width * from);
            needed.accumulateAndGet(longest, Math::max);
          }
        });
    return needed.get();
  }

  private static final class Packer {
    private final SparseMatrix.RowSource source;
    private final Row row;

    Packer(SparseMatrix.RowSource source, int columns) {
      this.source = source;
      this.row = new Row(columns);
    }

    /** Packs rows while they fit, and returns the width that they need. */
    int pack(int from, int to, int width, int[] entries, int start) {
      int needed = NARROWEST;
      for (int i = from; i < to && needed <= width; i++) {
        row.size = 0;
        source.fill(i, row);
        needed = Math.max(needed, store(width, entries, start + width * (i - from)));
      }
      return needed;
    }

    private int store(int width, int[] entries, int start) {
      for (int k = 0; k < row.size && k < width; k++) {
        int entry = Sixteenths.pack(row.columns[k], row.values[k]);
        if (entry == Sixteenths.NONE && row.values[k] != 0) {
          return Integer.MAX_VALUE;
        }
        entries[start + k] = entry;
      }
      return row.size;
    }
  }

  private void count(int from, int to) {
    for (int k = from; k < to; k++) {
      if (byRow[k] != Sixteenths.NONE) {
        starts[Sixteenths.index(byRow[k])]++;
      }
    }
  }

  private void accumulate(int from, int to) {
    for (int j = from; j < to; j++) {
      starts[j] += starts[j - 1];
    }
  }

  /** Fills each column from its end, so the rows are counted from the last. */
  private void scatter(int from, int to) {
    int last = byRow.length / width - 1;
    for (int i = last - from, k = width * i + width - 1; i > last - to; k--) {
      int entry = byRow[k];
      if (entry != Sixteenths.NONE) {
        byColumn[--starts[Sixteenths.index(entry)]] = Sixteenths.withIndex(entry, i);
      }
      if (k == width * i) {
        i--;
      }
    }
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  @Override
  public void prolong(double[] x, double[] y, int from, int to) {
    switch (width) {
      case 2 -> addPairs(x, y, from, to);
      case 3 -> addTriples(x, y, from, to);
      default -> addQuadruples(x, y, from, to);
    }
  }

  private static double term(int entry, double[] x) {
    return Sixteenths.weight(entry) * x[Sixteenths.index(entry)];
  }

  private void addPairs(double[] x, double[] y, int from, int to) {
    int[] entries = byRow;
    for (int i = from; i < to; i++) {
      y[i] += term(entries[2 * i], x) + term(entries[2 * i + 1], x);
    }
  }

  private void addTriples(double[] x, double[] y, int from, int to) {
    int[] entries = byRow;
    for (int i = from; i < to; i++) {
      y[i] += term(entries[3 * i], x) + term(entries[3 * i + 1], x) + term(entries[3 * i + 2], x);
    }
  }

  private void addQuadruples(double[] x, double[] y, int from, int to) {
    int[] entries = byRow;
    for (int i = from; i < to; i++) {
      y[i] +=
          term(entries[4 * i], x)
              + term(entries[4 * i + 1], x)
              + term(entries[4 * i + 2], x)
              + term(entries[4 * i + 3], x);
    }
  }

  @Override
  public void restrict(double[] x, double[] y) {
    Parallel.ranges(size(), GRAIN, (from, to) -> restrict(x, y, from, to));
  }

  private void restrict(double[] x, double[] y, int from, int to) {
    int[] entries = byColumn;
    for (int j = from, k = starts[from]; j < to; j++) {
      double sum = 0;
      for (int end = starts[j + 1]; k < end; k++) {
        sum += term(entries[k], x);
      }
      y[j] = sum;
    }
  }

  @Override
  public int start(int column) {
    return starts[column];
  }

  @Override
  public int row(int entry) {
    return Sixteenths.index(byColumn[entry]);
  }

  @Override
  public double weight(int entry) {
    return Sixteenths.weight(byColumn[entry]);
  }

  @Override
  void multiply(Row left, RowProduct product, Row result) {
    product.multiply(left, byRow, width, result);
  }
}
