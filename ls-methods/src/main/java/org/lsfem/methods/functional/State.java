package org.lsfem.methods.functional;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.spaces.Field;
import org.lsfem.spaces.Form;

/** Coefficients for all unknowns of a discrete problem, fixed ones included. It is immutable. */
public final class State {
  private final DiscreteProblem problem;
  private final Map<Unknown, Field> known = new LinkedHashMap<>();
  private final UnaryOperator<Expr> binding;

  State(DiscreteProblem problem, Function<Unknown, double[]> values) {
    this.problem = problem;
    problem
        .unknowns()
        .forEach(unknown -> known.put(unknown, Field.of(unknown.space(), values.apply(unknown))));
    this.binding = Field.replacing(known);
  }

  DiscreteProblem problem() {
    return problem;
  }

  /** The mesh of its problem. */
  public Mesh mesh() {
    return problem.mesh();
  }

  /** The unknowns, in the order of their blocks. */
  public List<Unknown> unknowns() {
    return problem.unknowns();
  }

  /** The function that an unknown is here. */
  public Field field(Unknown unknown) {
    return requireNonNull(known.get(unknown), "not an unknown of this problem");
  }

  /** An expression with these functions in place of the unknowns. */
  public Expr at(Expr expr) {
    return binding.apply(expr);
  }

  /** A form with the quadrature that the problem asks for, if it asks for any. */
  public Form integrable(Form form) {
    return problem.integrable(form);
  }

  /** This state plus a multiple of an increment of the free unknowns. */
  public State plus(double factor, double[] increment) {
    return new State(
        problem,
        unknown -> {
          double[] values = field(unknown).values().clone();
          unknown.subspace().add(factor, increment, problem.start(unknown), values);
          return values;
        });
  }

  /** The free unknowns, block after block. */
  public double[] freeValues() {
    return Doubles.concat(
        unknowns().stream()
            .map(unknown -> unknown.subspace().restrict(field(unknown).values()))
            .toArray(double[][]::new));
  }
}
