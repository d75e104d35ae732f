package org.lsfem.methods.equation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lsfem.core.Internal;
import org.lsfem.core.formula.Tensor;

/** One problem's differential equation with its data. Each method is written for one subtype. */
public interface Equation {
  /** The exact solution by field, as far as it is known. */
  Map<String, Tensor> exact();

  /** Fields that follow from the given ones. They are reported unless the method has its own. */
  default Map<String, Tensor> derived(Map<String, Tensor> fields) {
    return Map.of();
  }

  /** The conservation law in terms of a solution's fields, if there is one. */
  default Optional<Balance> balance(Map<String, Tensor> fields) {
    return Optional.empty();
  }

  /**
   * For a field that is fixed only up to a constant, the cells of each connected piece on which it
   * is. There it is reported with mean zero.
   */
  default List<int[]> floating(String field) {
    return List.of();
  }

  /**
   * For continuation, a problem with the same fields on the way from an easy one at {@code share}
   * 0, best a linear one, to this one at 1. Empty if the equation offers none.
   */
  default Optional<Equation> eased(double share) {
    return Optional.empty();
  }

  /** Numbers of its own to report for a solution's fields, by name. */
  default Map<String, Double> figures(Map<String, Tensor> fields) {
    return Map.of();
  }

  /** A warning, if a cheap test shows the fields of a least-squares solution to be far off. */
  @Internal
  default Optional<String> doubt(Map<String, Tensor> fields) {
    return Optional.empty();
  }
}
