package org.lsfem.core.mesh;

import java.util.Arrays;
import java.util.List;
import org.lsfem.core.Internal;

/**
 * The cells of a mesh on which each unknown of a matrix lives. They only guide its ordering: the
 * factors are right whatever they say.
 */
@Internal
public record Supports(Mesh mesh, List<Field> fields) {
  /**
   * The unknowns from {@code start} on.
   *
   * @param dofs the degrees of freedom of each cell in turn
   * @param free the unknown of each degree of freedom, counted from the start, or -1
   */
  @Internal
  @SuppressWarnings("ArrayRecordComponent")
  public record Field(int start, int[] dofs, int[] free) {}

  /** The unknowns that live on a cell. */
  public int[] unknownsOn(int cell) {
    return fields.stream()
        .flatMapToInt(
            field -> {
              int each = field.dofs.length / mesh.cellCount();
              return Arrays.stream(field.dofs, cell * each, (cell + 1) * each)
                  .map(dof -> field.free[dof])
                  .filter(free -> free >= 0)
                  .map(free -> field.start + free);
            })
        .toArray();
  }
}
