package org.lsfem.spaces.evaluation.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Colouring;
import org.lsfem.core.parallel.Parallel;

/** Cells, sides or pairs of sides of a mesh, cut into chunks for threads and batches for lanes. */
public final class Domain {
  private static final int MOST_CHUNKS = 128;
  private static final int LEAST_CHUNK = 512;

  public enum Kind {
    CELLS,
    SIDES,
    /** Sides that may be interior, and so must see the data of their own cell. */
    CELL_BOUNDARIES,
    PAIRS
  }

  private final Mesh mesh;
  private final Kind kind;

  /** Null for all cells. */
  private final int @Nullable [] items;

  /** The one point at which each item is sampled, if they have no points in common. */
  private final double @Nullable [][] scattered;

  private final int size;
  private final int grain;
  private final Supplier<Colouring> colouring;

  /** The items of this part, if it does not have them all. */
  private final @Nullable BitSet members;

  private final boolean curved;
  private final Supplier<List<Domain>> parts = Suppliers.memoize(this::split);

  public Domain(Mesh mesh, Kind kind, int @Nullable [] items) {
    this(mesh, kind, items, null);
  }

  private Domain(Mesh mesh, Kind kind, int @Nullable [] items, double @Nullable [][] scattered) {
    this.scattered = scattered;
    this.mesh = mesh;
    this.kind = kind;
    this.items = items;
    this.size = items == null ? mesh.cellCount() : items.length / sides();
    this.grain = LEAST_CHUNK * Math.max(1, Parallel.pieces(size, MOST_CHUNKS * LEAST_CHUNK));
    colouring = Suppliers.memoize(this::colour);
    members = null;
    curved = false;
  }

  private Domain(Domain whole, BitSet members, boolean curved) {
    mesh = whole.mesh;
    kind = whole.kind;
    items = whole.items;
    scattered = whole.scattered;
    size = whole.size;
    grain = whole.grain;
    colouring = whole.colouring;
    this.members = members;
    this.curved = curved;
  }

  /** Points, each with the cell that holds it. */
  static Domain scattered(Mesh mesh, int[] cells, double[][] points) {
    return new Domain(mesh, Kind.CELLS, cells, points);
  }

  /** Items that share their local facets, and so their tables. */
  public static final class Batch {
    public final int[] items;
    public final int[][] cells;
    public final int[] facets = {-1, -1};
    public int count;
    public int chunk;

    Batch(int lanes) {
      items = new int[lanes];
      cells = new int[2][lanes];
    }
  }

  public Mesh mesh() {
    return mesh;
  }

  public Kind kind() {
    return kind;
  }

  /** The dimension of the cells or facets. */
  public int dimension() {
    return mesh.dimension() - (kind == Kind.CELLS ? 0 : 1);
  }

  /** The number of cells that an item touches. */
  public int sides() {
    return kind == Kind.PAIRS ? 2 : 1;
  }

  public int size() {
    return size;
  }

  /**
   * The items on straight cells and those that touch a curved one, if there are any of each. A part
   * keeps the numbers and the chunks of the whole.
   */
  public List<Domain> parts() {
    return mesh.isCurved() && members == null ? parts.get() : List.of(this);
  }

  /** Whether it is the curved one of the {@link #parts}. */
  public boolean isCurved() {
    return curved;
  }

  private List<Domain> split() {
    BitSet bent = new BitSet();
    BitSet straight = new BitSet();
    for (int item = 0; item < size; item++) {
      boolean touches = mesh.isCurved(cell(item, 0)) || mesh.isCurved(cell(item, sides() - 1));
      (touches ? bent : straight).set(item);
    }
    Domain one = new Domain(this, straight, false);
    Domain other = new Domain(this, bent, true);
    return bent.isEmpty()
        ? List.of(one)
        : straight.isEmpty() ? List.of(other) : List.of(one, other);
  }

  boolean isScattered() {
    return scattered != null;
  }

  /** The point of an item of a {@link #scattered} domain. */
  double[] point(int item) {
    return requireNonNull(scattered)[item];
  }

  public int chunks() {
    return Parallel.pieces(size, grain);
  }

  public int cell(int item, int side) {
    return items == null
        ? item
        : kind == Kind.CELLS ? items[item] : items[item * sides() + side] >> 2;
  }

  /** The local facet on one side of an item; -1 for a cell. */
  public int facet(int item, int side) {
    return items == null || kind == Kind.CELLS ? -1 : items[item * sides() + side] & 3;
  }

  /**
   * Runs each chunk. If it {@code adds} to shared unknowns, those that share a vertex take turns.
   */
  public void forEachChunk(boolean adds, IntConsumer chunk) {
    if (adds) {
      colouring.get().forEach(chunk);
    } else {
      Parallel.forEach(chunks(), chunk);
    }
  }

  void forEachBatch(int chunk, Batch batch, Runnable action) {
    batch.chunk = chunk;
    int from = chunk * grain;
    int to = Math.min(size, from + grain);
    if (kind == Kind.CELLS && members != null) {
      forEachMatchingBatch(from, to, batch, action);
      return;
    }
    if (kind == Kind.CELLS) {
      for (int start = from; start < to; start += batch.items.length) {
        fill(batch, start, Math.min(batch.items.length, to - start));
        action.run();
      }
      return;
    }
    int last = sides() - 1;
    for (int near = 0; near <= mesh.dimension(); near++) {
      for (int far = last == 0 ? near : 0; far <= (last == 0 ? near : mesh.dimension()); far++) {
        batch.facets[0] = near;
        batch.facets[1] = far;
        forEachMatchingBatch(from, to, batch, action);
      }
    }
  }

  private void fill(Batch batch, int first, int count) {
    batch.count = count;
    for (int lane = 0; lane < count; lane++) {
      batch.items[lane] = first + lane;
      batch.cells[0][lane] = cell(first + lane, 0);
    }
  }

  private void forEachMatchingBatch(int from, int to, Batch batch, Runnable action) {
    int last = sides() - 1;
    batch.count = 0;
    for (int item = from; item < to; item++) {
      if (facet(item, 0) == batch.facets[0]
          && facet(item, last) == batch.facets[1]
          && (members == null || members.get(item))) {
        batch.items[batch.count] = item;
        batch.cells[0][batch.count] = cell(item, 0);
        batch.cells[1][batch.count++] = cell(item, last);
      }
      if (batch.count == batch.items.length || (item == to - 1 && batch.count > 0)) {
        action.run();
        batch.count = 0;
      }
    }
  }

  private Colouring colour() {
    return Colouring.of(chunks(), mesh.entities(0).count(), this::touchVertices);
  }

  private void touchVertices(Colouring.Footprint footprint, int chunk) {
    int corners = mesh.dimension() + 1;
    int[] vertices = mesh.entities(0).ofCells();
    int to = Math.min(size, (chunk + 1) * grain);
    int run = items == null ? LEAST_CHUNK : 1;
    for (int item = chunk * grain; item < to; item += run) {
      for (int side = 0; side < sides(); side++) {
        int first = cell(item, side) * corners;
        footprint.touch(vertices, first, first + Math.min(run, to - item) * corners);
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Domain that
        && mesh.equals(that.mesh)
        && kind == that.kind
        && Objects.equals(members, that.members)
        && Arrays.equals(items, that.items);
  }

  @Override
  public int hashCode() {
    return 31 * size + sides();
  }
}
