package org.lsfem.spaces;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.quadrature.Quadrature;

/**
 * Where an integral is taken: over cells, over facets seen from one cell, or over facets between
 * two cells. The quadrature rule follows from the integrand unless one is given.
 */
public final class Measure {
  final Domain domain;
  final @Nullable Quadrature rule;

  private Measure(Domain domain, @Nullable Quadrature rule) {
    this.domain = domain;
    this.rule = rule;
  }

  /** All cells. */
  public static Measure cells(Mesh mesh) {
    return new Measure(new Domain(mesh, Domain.Kind.CELLS, null), null);
  }

  /** Some cells. */
  public static Measure cells(Mesh mesh, int[] cells) {
    return new Measure(new Domain(mesh, Domain.Kind.CELLS, cells), null);
  }

  /** Facets, each seen from one cell, such as parts of the boundary. */
  public static Measure sides(Mesh mesh, int[] sides) {
    return new Measure(new Domain(mesh, Domain.Kind.SIDES, sides), null);
  }

  /** Every interior facet, once. */
  public static Measure interior(Mesh mesh) {
    return between(mesh, mesh.interior());
  }

  /** Facets between two cells, each given by its two sides in turn. */
  public static Measure between(Mesh mesh, int[] pairs) {
    return new Measure(new Domain(mesh, Domain.Kind.PAIRS, pairs), null);
  }

  /** This measure with the given points and weights on each cell or facet. */
  public Measure withRule(Quadrature points) {
    return new Measure(domain, points);
  }

  /** This measure with a rule exact to that degree, unless it has a rule already. */
  public Measure withDegree(int degree) {
    return rule == null ? withRule(Quadrature.simplex(dimension(), degree)) : this;
  }

  /** The mesh that its cells or facets belong to. */
  public Mesh mesh() {
    return domain.mesh;
  }

  /** The dimension of the cells or facets. */
  int dimension() {
    return mesh().dimension() - (domain.kind == Domain.Kind.CELLS ? 0 : 1);
  }

  /** The number of cells or facets. */
  public int size() {
    return domain.size();
  }

  /** The integral of a scalar. */
  public Form integral(Tensor integrand) {
    return Form.of(this, integrand.expr());
  }

  /** The measure of the cell or facet at hand. */
  Expr scale() {
    int d = mesh().dimension();
    return (dimension() == d ? Geometry.cellMeasure(d) : Geometry.facetMeasure(d)).expr();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measure that
        && domain.equals(that.domain)
        && Objects.equals(rule, that.rule);
  }

  @Override
  public int hashCode() {
    return domain.hashCode();
  }
}
