package org.lsfem.methods.elliptic.internal;

import java.util.Optional;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;
import org.lsfem.core.solver.LinearSolver;
import org.lsfem.core.solver.LinearSystem;
import org.lsfem.core.solver.Symmetry;
import org.lsfem.precond.Preconditioner;
import org.lsfem.spaces.Subspace;

/** A positive definite system beside a method's own, such as that of a projection. */
record SideProblem(SparseMatrix operator, LinearOperator preconditioner) implements LinearSystem {
  /** Solves it nearly exactly, whatever solver the problem names. */
  static double[] solve(Plugins plugins, SparseMatrix matrix, Subspace space, double[] load) {
    LinearOperator cycle =
        plugins.get(Preconditioner.class, "v-cycle").build(matrix, space, Settings.empty());
    double[] solution = new double[load.length];
    plugins
        .get(LinearSolver.class, "cg")
        .solve(
            new SideProblem(matrix, cycle),
            load,
            solution,
            Settings.empty().with(LinearSolver.TOLERANCE.name(), 1e-13));
    return solution;
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.POSITIVE_DEFINITE;
  }

  @Override
  public Optional<SparseMatrix> matrix() {
    return Optional.of(operator);
  }
}
