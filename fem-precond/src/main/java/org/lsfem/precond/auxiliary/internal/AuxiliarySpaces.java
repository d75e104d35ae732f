package org.lsfem.precond.auxiliary.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.precond.Smoother;
import org.lsfem.precond.aggregation.internal.Aggregation;
import org.lsfem.precond.cycle.internal.Channel;
import org.lsfem.precond.cycle.internal.Coarsening;
import org.lsfem.precond.cycle.internal.Cycle;
import org.lsfem.precond.cycle.internal.Hierarchy;
import org.lsfem.precond.internal.Whitney;
import org.lsfem.spaces.Subspace;

/**
 * H(div) and H(curl) without a coarser mesh. A field is a smooth vector field plus the derivative
 * of a potential, and a potential on edges is a smooth vector field too (Hiptmair and Xu, 2007;
 * Kolev and Vassilevski, 2012). That leaves only Laplacians, which are aggregated.
 */
public final class AuxiliarySpaces implements Coarsening {
  /**
   * Taken component by component, a dilation seems to have a part of its energy only. Walls and
   * jumps make up for that.
   */
  private static final double DAMPING = 0.7;

  @Override
  public Optional<LinearOperator> cycle(SparseMatrix matrix, Subspace space, Hierarchy hierarchy) {
    return Whitney.of(space)
        .filter(fields -> fields.order() > 0)
        .map(fields -> cycle(matrix, space, fields, hierarchy));
  }

  private static LinearOperator cycle(
      SparseMatrix matrix, Subspace space, Whitney fields, Hierarchy hierarchy) {
    boolean obstructed = hierarchy.isTuned() && Agglomerates.areNeeded(matrix, fields);
    Supplier<Cycle.Correction> potentials =
        Suppliers.memoize(() -> throughPotentials(matrix, fields, hierarchy));
    Supplier<Cycle.Correction> nodes =
        Suppliers.memoize(() -> throughNodes(matrix, fields, obstructed, hierarchy));
    Supplier<Smoother.Sweep> sweep =
        Suppliers.memoize(() -> hierarchy.smoothing().on(matrix, space));
    List<Supplier<?>> parts = List.of(potentials, nodes, sweep);
    Parallel.map(parts.size(), part -> parts.get(part).get());
    Cycle.Correction kernel = potentials.get();
    if (obstructed) {
      kernel =
          hierarchy.sum(
              kernel, Agglomerates.of(fields).correction(matrix, hierarchy::cheapToFactorize));
    }
    return new Cycle(matrix.rows(), sweep.get(), hierarchy.sum(nodes.get(), kernel));
  }

  private static Cycle.Correction throughPotentials(
      SparseMatrix matrix, Whitney fields, Hierarchy hierarchy) {
    Potentials potentials = Potentials.floating(fields);
    SparseMatrix energy = potentials.matrix(matrix);
    LinearOperator inverse =
        potentials.space().order() == 0
            ? Aggregation.cycle(energy, potentials.space().components(), false, hierarchy)
            : new Cycle(
                energy.rows(),
                hierarchy.smoothing().points(energy, matrix.rows()),
                throughNodes(energy, potentials.space(), false, hierarchy));
    return Channel.through(potentials.derivative(), inverse);
  }

  /**
   * This correction sets the pace of the whole cycle, so it is thorough and that of potentials is
   * not.
   */
  private static Cycle.Correction throughNodes(
      SparseMatrix matrix, Whitney fields, boolean obstructed, Hierarchy hierarchy) {
    NodalFields nodal = new NodalFields(fields, hierarchy.isTuned() && !obstructed ? DAMPING : 1);
    return nodal.around(
        Aggregation.cycle(nodal.laplacian(matrix), nodal.components(), true, hierarchy));
  }
}
