package org.lsfem.core.solver.frontal.internal;

import java.util.ArrayList;
import java.util.List;
import org.lsfem.core.solver.ordering.internal.AssemblyTree;

/**
 * Room for the factors, in few and large arrays. The collector leaves those where they are made,
 * while it would copy an array for each front.
 */
final class Slabs {
  /** Too large for the young generation of a usual heap, and small enough to waste little. */
  private static final int SLAB = 1 << 24;

  /** A front with more entries would leave too much of a slab unused. */
  static final int LARGE = SLAB / 16;

  private final List<Slice> open = new ArrayList<>();
  private long unreserved;

  /** The entries of an array from {@code start} on. */
  @SuppressWarnings("ArrayRecordComponent")
  record Slice(double[] array, int start) {}

  Slabs(AssemblyTree tree, int triangles) {
    for (int front = 0; front < tree.size(); front++) {
      unreserved += tree.entries(front) > LARGE ? 0 : triangles * tree.entries(front);
    }
  }

  /**
   * Touching new memory is slow, so a thread that makes a slab does not hold up the others. A front
   * beyond the expected entries, as after pivots were put off, gets an array of its own.
   */
  Slice take(int length) {
    int size;
    synchronized (this) {
      for (int k = 0; k < open.size(); k++) {
        Slice free = open.get(k);
        if (length <= free.array.length - free.start) {
          open.set(k, new Slice(free.array, free.start + length));
          return free;
        }
      }
      size = (int) Math.max(length, Math.min(SLAB, unreserved));
      unreserved -= size;
    }
    double[] slab = new double[size];
    if (size > length) {
      synchronized (this) {
        open.add(new Slice(slab, length));
      }
    }
    return new Slice(slab, 0);
  }
}
