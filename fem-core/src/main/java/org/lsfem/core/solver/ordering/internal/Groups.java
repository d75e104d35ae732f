package org.lsfem.core.solver.ordering.internal;

import org.lsfem.core.mesh.cells.internal.IntList;
import org.lsfem.core.parallel.Parallel;

/** Items sorted into groups: those of g lie in {@link #members} from starts[g] to starts[g + 1]. */
final class Groups {
  /** The group of each item. */
  final int[] of;

  final int[] starts;

  /** They ascend within each group. */
  final int[] members;

  Groups(int[] of, int count) {
    this.of = of;
    starts = new int[count + 1];
    members = new int[of.length];
    Parallel.inTurn(0, of.length, this::count);
    // Each start stands one place late, until its members have moved it on to the next.
    IntList.accumulate(starts);
    Parallel.inTurn(0, of.length, this::place);
  }

  private void count(int from, int to) {
    for (int i = from; i < to; i++) {
      starts[of[i] + 1]++;
    }
  }

  private void place(int from, int to) {
    for (int i = from; i < to; i++) {
      members[starts[of[i] + 1]++] = i;
    }
  }

  int count() {
    return starts.length - 1;
  }
}
