package org.lsfem.methods.functional;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.formula.Expr;
import org.lsfem.spaces.Field;
import org.lsfem.spaces.Form;

/** Collects the linear system for an increment from a state. Each norm adds its part. */
public final class Linearization {
  private final State state;
  private final UnaryOperator<Expr> towardTests;
  private final UnaryOperator<Expr> towardIncrements;
  final List<Product> products = new ArrayList<>();
  final Map<Unknown, Form> blockParts = new HashMap<>();
  final List<Unassembled> operators = new ArrayList<>();
  Form bilinear = Form.ZERO;
  Form linear = Form.ZERO;
  boolean dependsOnState;

  /** The dense part: weight times G transposed, B and G; its gradient has r in place of G. */
  record Product(
      double weight, List<SparseMatrix> g, Supplier<LinearOperator> b, double[] residual) {}

  record Unassembled(LinearOperator operator, double[] gradient) {}

  Linearization(State state) {
    this.state = state;
    this.towardTests =
        Field.varying(
            state.unknowns().stream().collect(Collectors.toMap(unknown -> unknown, Unknown::test)));
    this.towardIncrements =
        Field.varying(
            state.unknowns().stream()
                .collect(Collectors.toMap(unknown -> unknown, Unknown::trial)));
  }

  /** The state at which residuals and their derivatives are taken. */
  public State state() {
    return state;
  }

  /** The derivative of an expression at the state, in the direction of the test functions. */
  public Expr tested(Expr expr) {
    return frozen(towardTests.apply(expr));
  }

  /** The derivative of an expression at the state, in the direction of the increment. */
  public Expr increment(Expr expr) {
    return frozen(towardIncrements.apply(expr));
  }

  /**
   * An expression at the state, for use in the matrix. If it has unknowns, the step is repeated.
   */
  public Expr frozen(Expr expr) {
    dependsOnState |= state.unknowns().stream().anyMatch(unknown -> unknown.occursIn(expr));
    return state.at(expr);
  }

  /** Adds a form in tests and increments to the matrix, and one in tests to the gradient. */
  public void add(Form matrix, Form gradient) {
    bilinear = bilinear.plus(matrix);
    linear = linear.plus(gradient);
  }

  /** Adds the term weight (r + G x).B(r + G x), with one block of G for each unknown. */
  public void addProduct(
      double weight, List<SparseMatrix> g, Supplier<LinearOperator> b, double[] r) {
    products.add(new Product(weight, List.copyOf(g), b, r));
  }

  /** Adds a symmetric operator on all free unknowns to the matrix, and a vector to the gradient. */
  public void addOperator(LinearOperator operator, double[] gradient) {
    operators.add(new Unassembled(operator, gradient));
  }

  /** Adds to an unknown's preconditioner a sparse form, in it and its test, like a dense term. */
  public void addToBlock(Unknown unknown, Form gram) {
    blockParts.merge(unknown, gram, Form::plus);
  }
}
