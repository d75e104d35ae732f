package org.lsfem.methods.functional;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.solver.Factorization;
import org.lsfem.core.solver.FactorizationCost;
import org.lsfem.core.solver.Symmetry;

/**
 * What systems with different right-hand sides share: the operator on the increments that the
 * kernel and the constraints allow, and its inverses, each built when first asked for.
 */
final class LeftHandSide {
  final Linearization step;
  final SystemOperator parts;
  final RegularSystem regular;
  final Supplier<LinearOperator> diagonal = Suppliers.memoize(this::buildDiagonal);
  final Escalation preconditioner;
  final Supplier<LinearOperator> inverse = Suppliers.memoize(this::factorize);

  private final DiscreteProblem problem;
  private final FloatingConstants constants;
  private final Constraints constraints;

  LeftHandSide(DiscreteProblem problem, Linearization step) {
    this.problem = problem;
    this.step = step;
    constants = new FloatingConstants(problem);
    constraints = problem.constraints();
    parts = new SystemOperator(problem, step);
    regular = new RegularSystem(problem, parts, constants, step.blockParts);
    preconditioner = new Escalation(regular, problem.blocks(), this::completed);
  }

  /** Whether floating constants are projected out. Without symmetry they are pinned instead. */
  boolean projects() {
    return problem.symmetry() != Symmetry.GENERAL;
  }

  boolean isConstrained() {
    return !constraints.normals().isEmpty();
  }

  /** Takes a load into the range of the operator. */
  void project(double[] load) {
    if (projects()) {
      constants.project(load);
    }
    constraints.project(load);
  }

  LinearOperator operator() {
    LinearOperator whole =
        parts.with(projects() ? parts.sparse() : regular.held(parts.sparse(), 0));
    if (!isConstrained()) {
      return whole;
    }
    double[] allowed = new double[whole.rows()];
    return LinearOperator.of(
        allowed.length,
        (x, y) -> {
          Vectors.copy(x, allowed);
          constraints.project(allowed);
          whole.apply(allowed, y);
          constraints.project(y);
        });
  }

  private LinearOperator buildDiagonal() {
    return completed(regular.preconditioner());
  }

  private LinearOperator completed(LinearOperator plain) {
    LinearOperator inner = LowRank.constrained(plain, constraints.normals());
    if (problem.symmetry() == Symmetry.POSITIVE_DEFINITE) {
      inner = LowRank.withCoarseSpace(inner, operator(), nearKernel());
    }
    if (!isConstrained() && (constants.isEmpty() || !projects())) {
      return inner;
    }
    LinearOperator between = inner;
    double[] projected = new double[plain.rows()];
    return LinearOperator.of(
        projected.length,
        (x, y) -> {
          Vectors.copy(x, projected);
          project(projected);
          between.apply(projected, y);
          project(y);
        });
  }

  /** The declared modes, less their part in the kernel, which has no energy to divide by. */
  private List<double[]> nearKernel() {
    ModeVectors modes = new ModeVectors(problem.unknowns());
    List<double[]> vectors = new ArrayList<>();
    for (Mode mode : problem.formulation().nearKernel()) {
      for (double[] piece : modes.interpolate(mode, problem.pieces())) {
        double[] free = modes.free(piece);
        double size = Vectors.norm(free);
        project(free);
        if (Vectors.norm(free) > 1e-8 * size) {
          vectors.add(free);
        }
      }
    }
    return vectors;
  }

  /** Stiff springs make the matrix regular, and are taken out again under the constraints. */
  private LinearOperator factorize() {
    List<double[]> springs = new ArrayList<>();
    for (int i = 0; i < problem.unknowns().size(); i++) {
      for (Spring spring : regular.springs(i, 1)) {
        springs.add(spring.vector(problem.start(spring.unknown()), problem.size()));
      }
    }
    LinearOperator held = Factorization.of(stiffened(), problem.symmetry(), regular.supports());
    return LowRank.without(LowRank.constrained(held, constraints.normals()), springs);
  }

  FactorizationCost cost() {
    return Factorization.cost(stiffened(), problem.symmetry(), regular.supports());
  }

  private SparseMatrix stiffened() {
    return regular.held(parts.assembled(), 1).joined();
  }
}
