package org.lsfem.spaces.element;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.Internal;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Program;
import org.lsfem.core.formula.Tensor;

/**
 * A finite element on the reference simplex: a space of functions and as many degrees of freedom.
 * Its basis is the one dual to them.
 */
public final class Element {
  private final List<Tensor> span;
  private final List<Dof> dofs;
  private final Continuity continuity;
  private final @Nullable Element lower;
  private final DMatrixRMaj coefficients;

  private Element(
      List<Tensor> span,
      List<Dof> dofs,
      Continuity continuity,
      @Nullable Element lower,
      DMatrixRMaj coefficients) {
    this.span = span;
    this.dofs = dofs;
    this.continuity = continuity;
    this.lower = lower;
    this.coefficients = coefficients;
  }

  /**
   * The element spanned by polynomials in the reference coordinates, all scalars or all vectors.
   * Elements of {@link Continuity#NORMAL} continuity go to cells by Piola's map.
   */
  public static Element of(List<Tensor> span, List<Dof> dofs, Continuity continuity) {
    int n = span.size();
    if (dofs.size() != n) {
      throw new IllegalArgumentException(
          n + " functions need as many degrees of freedom, not " + dofs.size());
    }
    DMatrixRMaj vandermonde = new DMatrixRMaj(n, n);
    IdentityHashMap<double[][], double[][][]> samples = new IdentityHashMap<>();
    for (int i = 0; i < n; i++) {
      double[][] weights = dofs.get(i).weights();
      double[][][] values =
          samples.computeIfAbsent(dofs.get(i).points(), points -> Polynomials.sample(span, points));
      for (int j = 0; j < n; j++) {
        for (int p = 0; p < weights.length; p++) {
          for (int c = 0; c < weights[p].length; c++) {
            vandermonde.add(i, j, weights[p][c] * values[j][p][c]);
          }
        }
      }
    }
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    if (!CommonOps_DDRM.invert(vandermonde, inverse)
        || !(CommonOps_DDRM.elementMaxAbs(inverse) < 1e13)) {
      throw new IllegalArgumentException(
          "the degrees of freedom do not determine a function of the span");
    }
    return new Element(List.copyOf(span), List.copyOf(dofs), continuity, null, inverse);
  }

  /** This element, naming a lowest-order conforming one that it contains, for multigrid to use. */
  public Element containing(Element lowestOrder) {
    return new Element(span, dofs, continuity, lowestOrder, coefficients);
  }

  /** The element named by {@link #containing}. */
  public Optional<Element> lower() {
    return Optional.ofNullable(lower);
  }

  /** The dimension of the reference cell. */
  public int dimension() {
    return span.get(0).dimension();
  }

  /** The highest polynomial degree of its functions. */
  public int degree() {
    return span.stream()
        .flatMap(function -> function.entries().stream())
        .mapToInt(Expr::degree)
        .max()
        .orElse(0);
  }

  /** The number of components of its functions. */
  public int components() {
    return span.get(0).entries().size();
  }

  /** The degrees of freedom, in the order of the basis. */
  public List<Dof> dofs() {
    return dofs;
  }

  /** What is continuous across facets. */
  public Continuity continuity() {
    return continuity;
  }

  /** How its functions go to a cell. */
  @Internal
  public Mapping mapping() {
    return continuity == Continuity.NORMAL ? Mapping.CONTRAVARIANT : Mapping.IDENTITY;
  }

  /**
   * One component of the basis, differentiated along the given axes, as {@code [point][function]}.
   */
  public double[][] tabulate(double[][] points, int component, int... axes) {
    List<Expr> derived = new ArrayList<>();
    for (Tensor function : span) {
      Expr entry = function.entries().get(component);
      for (int axis : axes) {
        entry = entry.derivative(axis);
      }
      derived.add(entry);
    }
    double[][] values = Program.at(derived, points);
    double[][] table = new double[points.length][span.size()];
    for (int p = 0; p < points.length; p++) {
      for (int i = 0; i < span.size(); i++) {
        double sum = 0;
        double size = 0;
        for (int j = 0; j < span.size(); j++) {
          double term = coefficients.unsafe_get(j, i) * values[j][p];
          sum += term;
          size += Math.abs(term);
        }
        // What cancels to round-off is a true zero, and kernels skip zeros.
        table[p][i] = Math.abs(sum) < 2e-15 * (size + 1) ? 0 : sum;
      }
    }
    return table;
  }
}
