package org.lsfem.spaces.element;

import org.lsfem.core.Internal;
import org.lsfem.core.formula.Tensor;

/** How a function on the reference cell becomes one on a cell with Jacobian J. */
@Internal
public enum Mapping {
  /** Values are kept. */
  IDENTITY,
  /**
   * Piola's map J v / det J. With the signed determinant it keeps the flux through a facet that is
   * oriented by its ascending vertices. Every cell lists its vertices in ascending order, so both
   * neighbours agree on that orientation and no signs need be stored.
   */
  CONTRAVARIANT;

  /** The factor, a scalar or a matrix, that takes reference values to values on the cell. */
  public Tensor forward(Tensor jacobian) {
    return this == IDENTITY ? Tensor.of(1) : jacobian.over(jacobian.determinant());
  }

  /** The inverse of {@link #forward}. */
  public Tensor backward(Tensor jacobian) {
    return this == IDENTITY ? Tensor.of(1) : jacobian.adjugate();
  }
}
