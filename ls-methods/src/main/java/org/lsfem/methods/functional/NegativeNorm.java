package org.lsfem.methods.functional;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.formula.Expr;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Field;
import org.lsfem.spaces.Form;
import org.lsfem.spaces.Subspace;

/**
 * The discrete negative norm r.Br of Bramble, Lazarov and Pasciak (1997). The residual is tested in
 * the space of one unknown, and B approximates the inverse of a Gram matrix there. B is dense, so
 * the term stays the product of G transposed, B and G.
 */
final class NegativeNorm implements Norm<Form> {
  private final Unknown tested;
  private final Form gram;
  private final double weight;
  private final Supplier<LinearOperator> inverse;

  NegativeNorm(
      Unknown tested,
      Form gram,
      double weight,
      BiFunction<SparseMatrix, Subspace, LinearOperator> inner) {
    this.tested = tested;
    this.gram = gram;
    this.weight = weight;
    this.inverse =
        Suppliers.memoize(
            () ->
                inner.apply(
                    Assembler.matrix(
                        gram, tested.test(), tested.testSpace(), tested, tested.testSpace()),
                    tested.testSpace()));
  }

  @Override
  public void linearize(Form residual, Linearization step) {
    Form derivative = step.state().integrable(residual.map(step::increment));
    List<SparseMatrix> blocks =
        step.state().unknowns().stream()
            .map(
                unknown ->
                    Assembler.matrix(
                        derivative,
                        tested.test(),
                        tested.testSpace(),
                        unknown.trial(),
                        unknown.subspace()))
            .toList();
    step.addProduct(weight, blocks, inverse, vector(residual, step.state()));
    if (residualIsOfSecondOrder(derivative)) {
      step.addToBlock(tested, gram.times(weight));
    }
  }

  /**
   * Whether the gradients of the unknown and its test function meet, so that G is like the Gram
   * matrix.
   */
  private boolean residualIsOfSecondOrder(Form derivative) {
    return derivative.integrands().stream()
        .anyMatch(
            integrand ->
                integrand.symbols().stream()
                    .anyMatch(
                        leaf ->
                            tested.trial().orderIn(Expr.of(leaf)) > 0
                                && tested.test().orderIn(integrand.partial(leaf)) > 0));
  }

  /** The value is the energy of Br if B is exact, so it is shared out like that energy. */
  @Override
  public double[] cellValues(Form residual, State state) {
    double[] r = vector(residual, state);
    double[] z = inverse.get().apply(r);
    Field riesz = Field.of(tested.space(), tested.testSpace().extend(z));
    double[] energies =
        Assembler.cellValues(
            gram.map(Field.replacing(Map.of(tested, riesz, tested.test(), riesz))), state.mesh());
    double total = Arrays.stream(energies).sum();
    Vectors.scale(total > 0 ? weight * Vectors.dot(r, z) / total : 0, energies);
    return energies;
  }

  @Override
  public double value(Form residual, State state) {
    double[] r = vector(residual, state);
    return weight * Vectors.dot(r, inverse.get().apply(r));
  }

  private double[] vector(Form residual, State state) {
    return Assembler.vector(
        state.integrable(residual.map(state::at)), tested.test(), tested.testSpace());
  }
}
