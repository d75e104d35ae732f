package org.lsfem.core.formula;

import org.lsfem.core.Internal;

/** The position along one axis: x is 0, y is 1 and z is 2. */
@Internal
public record Coordinate(int axis) implements Symbol {
  @Override
  public int degree() {
    return 1;
  }

  @Override
  public Expr derivative(int along) {
    return along == axis ? Expr.ONE : Expr.ZERO;
  }

  @Override
  public String toString() {
    return "xyz".substring(axis, axis + 1);
  }
}
