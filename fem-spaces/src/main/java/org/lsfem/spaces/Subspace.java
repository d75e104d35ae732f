package org.lsfem.spaces;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lsfem.core.Internal;
import org.lsfem.core.algebra.Embedding;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Supports;
import org.lsfem.spaces.constraint.internal.CellSolutions;
import org.lsfem.spaces.constraint.internal.Constraint;
import org.lsfem.spaces.constraint.internal.Elimination;
import org.lsfem.spaces.constraint.internal.Reduction;
import org.lsfem.spaces.element.Continuity;
import org.lsfem.spaces.element.Element;
import org.lsfem.spaces.element.Elements;
import org.lsfem.spaces.element.Mapping;
import org.lsfem.spaces.layout.internal.LocalBasis;
import org.lsfem.spaces.layout.internal.Nesting;
import org.lsfem.spaces.layout.internal.Unknowns;
import org.lsfem.spaces.transfer.internal.Transfer;

/**
 * The functions of a space that meet some conditions, written as a {@linkplain #lifting() lifting}
 * plus a combination of free unknowns. Matrices and vectors are numbered by the free unknowns.
 */
public final class Subspace {
  private final Space space;
  private final List<Condition> conditions;
  private final Reduction reduction;
  final Unknowns unknowns;

  private Subspace(Space space, List<Condition> conditions, Reduction reduction) {
    this.space = space;
    this.conditions = List.copyOf(conditions);
    this.reduction = reduction;
    unknowns = reduction.unknowns();
  }

  /**
   * The functions of a discontinuous scalar space that solve a linear differential equation on each
   * cell, as far as polynomials can: the residual is orthogonal to all whose degree is lower by the
   * order of the equation.
   */
  @Internal
  public static Subspace solving(Space space, UnaryOperator<Tensor> residual) {
    Field trial = new Field("local solution", space);
    Expr defect = residual.apply(trial).expr();
    int degree = space.degree() - trial.orderIn(defect);
    if (space.continuity() != Continuity.NONE || space.components() > 1 || degree < 0) {
      throw new IllegalArgumentException(
          "local solutions need a discontinuous scalar space whose degree is at least the order of the equation");
    }
    Space tests = Space.of(space.mesh(), Elements.discontinuous(space.mesh().dimension(), degree));
    return new Subspace(
        space, List.of(), new CellSolutions(space.layout, trial.variable, defect, tests.layout));
  }

  /** The whole space. */
  public static Subspace of(Space space) {
    return of(space, List.of());
  }

  /** The functions that meet the conditions. Where values conflict, the later condition holds. */
  public static Subspace of(Space space, List<Condition> conditions) {
    List<Constraint> constraints =
        conditions.stream().map(condition -> condition.constraint).toList();
    return new Subspace(space, conditions, new Elimination(space.layout, constraints));
  }

  /** The whole space, without the conditions. */
  public Space space() {
    return space;
  }

  /** The conditions that its functions meet, in the order given. */
  public List<Condition> conditions() {
    return conditions;
  }

  /** The number of free unknowns. */
  public int size() {
    return unknowns.size();
  }

  /** The number of unknowns without boundary conditions: free and fixed ones together. */
  @Internal
  public int sizeWithFixed() {
    return reduction instanceof CellSolutions ? size() : space.size();
  }

  /** Where the free unknowns live, as the part of a system that begins at {@code start}. */
  @Internal
  public Supports.Field supports(int start) {
    return new Supports.Field(start, space.dofs(), free());
  }

  /** The free unknown of each degree of freedom, or -1; not to be changed. */
  public int[] free() {
    return unknowns.free();
  }

  /**
   * Whether each free unknown is one degree of freedom. A slanted condition on a nodal vector, for
   * one, leaves combinations of them.
   */
  public boolean isSelection() {
    return unknowns.areSlots();
  }

  /** The same conditions on the lowest-order conforming space inside this one, if there is one. */
  public Optional<Subspace> lower() {
    return space.lower().map(lower -> of(lower, conditions));
  }

  /** The same space and conditions on a coarser mesh of the hierarchy. */
  public Subspace on(Mesh ancestor) {
    Nesting nesting = new Nesting(space.mesh(), ancestor);
    return of(
        space.on(ancestor),
        conditions.stream()
            .map(condition -> condition.on(nesting.coarseSides(condition.sides())))
            .toList());
  }

  /**
   * The canonical interpolation from a subspace on this mesh or on a coarser one of its hierarchy.
   */
  public SparseMatrix interpolation(Subspace from) {
    return transfer(from, from.space.element()).matrix();
  }

  /** The {@link #interpolation} in the form that a multigrid cycle keeps. */
  public Embedding embedding(Subspace from) {
    return transfer(from, from.space.element()).embedding();
  }

  /**
   * The interpolation of the gradients of a subspace of scalars, such as Lagrange's in Nedelec's.
   */
  public SparseMatrix gradient(Subspace from) {
    Element element = from.space.element();
    if (element.components() > 1 || element.mapping() != Mapping.IDENTITY) {
      throw new IllegalArgumentException(
          "gradients are taken of scalar elements whose values are not mapped");
    }
    return transfer(from, element.derived(Tensor::grad, Mapping.COVARIANT)).matrix();
  }

  /**
   * The interpolation of the curls of a subspace, such as Nedelec's in Raviart and Thomas's. In the
   * plane the curls are those of scalars.
   */
  public SparseMatrix curl(Subspace from) {
    Element element = from.space.element();
    boolean plane = element.dimension() == 2;
    if (element.rank() != (plane ? 0 : 1)
        || element.mapping() != (plane ? Mapping.IDENTITY : Mapping.COVARIANT)) {
      throw new IllegalArgumentException(
          "curls are taken of scalar elements in the plane, and of covariant ones in space");
    }
    return transfer(from, element.derived(Tensor::curl, Mapping.CONTRAVARIANT)).matrix();
  }

  /** The coefficients of a function that meets the conditions and has no free part. */
  public double[] lifting() {
    return reduction.lifting();
  }

  /** The free part of a function's coefficients, or a load on the space as one on the subspace. */
  public double[] restrict(double[] values) {
    return unknowns.restrict(values);
  }

  /** The coefficients of the function that has these free unknowns and no {@link #lifting}. */
  public double[] extend(double[] unknowns) {
    double[] values = new double[space.size()];
    add(1, unknowns, 0, values);
    return values;
  }

  /**
   * Adds to a function's coefficients a multiple of the free unknowns that begin at {@code start}.
   */
  public void add(double factor, double[] unknowns, int start, double[] values) {
    this.unknowns.add(factor, unknowns, start, values);
  }

  private Transfer transfer(Subspace from, Element functions) {
    return new Transfer(unknowns, from.unknowns, new LocalBasis(functions, from.space.copies()));
  }
}
