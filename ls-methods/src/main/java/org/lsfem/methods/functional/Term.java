package org.lsfem.methods.functional;

import java.util.Optional;
import java.util.function.Function;
import org.lsfem.core.formula.Tensor;

/** A residual measured in a norm. Terms of one name are reported as their sum. */
public final class Term {
  private final String name;
  private final Measured<?> measured;

  private record Measured<R>(R residual, Norm<R> norm) {
    void linearize(Linearization step) {
      norm.linearize(residual, step);
    }

    Measured<R> start() {
      return new Measured<>(residual, norm.start());
    }

    double value(State state) {
      return norm.value(residual, state);
    }

    double[] cellValues(State state) {
      return norm.cellValues(residual, state);
    }
  }

  private Term(String name, Measured<?> measured) {
    this.name = name;
    this.measured = measured;
  }

  /** The term of that name. */
  public static <R> Term term(String name, R residual, Norm<R> norm) {
    return new Term(name, new Measured<>(residual, norm));
  }

  /** The name under which its value is reported, and by which a problem gives it another norm. */
  public String name() {
    return name;
  }

  /** Its value for the given coefficients. */
  public double value(State state) {
    return measured.value(state);
  }

  /** The share of each cell in its value. */
  public double[] cellValues(State state) {
    return measured.cellValues(state);
  }

  void linearize(Linearization step) {
    measured.linearize(step);
  }

  /** This term in the norm for the first guess; the same object if that is its own. */
  Term start() {
    Measured<?> first = measured.start();
    return first.equals(measured) ? this : new Term(name, first);
  }

  /** This term in another norm, if its own is L2. */
  Optional<Term> inPlaceOfL2(Function<L2Norm, Norm<Tensor>> other) {
    return measured.norm instanceof L2Norm l2 && measured.residual instanceof Tensor residual
        ? Optional.of(term(name, residual, other.apply(l2)))
        : Optional.empty();
  }
}
